import type { JSX } from "preact";
import { count } from "../../../wording/count.ts";
import type { RowRef } from "../../protocol.ts";
import type { Controls } from "../controls.ts";
import { shortcuts } from "../shortcuts.ts";
import { ChoreDialog } from "./ChoreDialog.tsx";
import { ChoresDialog, CultureDialog, IgnoredDialog } from "./Chores.tsx";
import { CloseButton, closeDialog, Dialog } from "./Dialog.tsx";
import { SendDialog } from "./SendDialog.tsx";

const keyNames: Readonly<Record<string, string>> = {
  ArrowDown: "↓",
  ArrowUp: "↑",
  " ": "Space",
  Escape: "Esc",
  "Ctrl+z": "Ctrl+Z",
};

export function Dialogs(controls: Controls): JSX.Element | null {
  const { dialog } = controls.model.state;
  if (!dialog) return null;
  switch (dialog.kind) {
    case "keys":
      return <KeysDialog {...controls} />;
    case "approve":
      return <ApproveDialog {...controls} rows={dialog.rows} />;
    case "chores":
      return <ChoresDialog {...controls} />;
    case "chore":
      return <ChoreDialog {...controls} chore={dialog.chore} />;
    case "culture":
      return <CultureDialog {...controls} />;
    case "ignored":
      return <IgnoredDialog {...controls} />;
    default:
      return <SendDialog {...controls} request={dialog} />;
  }
}

function KeysDialog({ model }: Controls): JSX.Element {
  return (
    <Dialog model={model} title="Shortcuts">
      <dl class="shortcuts">
        {shortcuts.map(({ keys, label }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              {keys.map((key) => (
                <kbd key={key}>{keyNames[key] ?? key}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
      <CloseButton model={model} />
    </Dialog>
  );
}

function ApproveDialog({ model, deciding, rows }: Controls & { readonly rows: readonly RowRef[] }): JSX.Element {
  function approve(): void {
    closeDialog(model);
    deciding.sendApproval({ rows });
  }
  const unseen = rows.length - (model.state.view?.rows.filter(({ id }) => model.state.selected.has(id)).length ?? 0);
  return (
    <Dialog model={model} title={`Approve ${count(rows.length, "text")}?`}>
      <p>
        This approves the selection
        {unseen > 0 ? `, with ${count(unseen, "row")} on other pages` : ", not the row that has the focus"}.
      </p>
      <p>They will count as a person's, and will no longer be translated again when their source changes.</p>
      <div class="buttons">
        <button type="button" class="primary" onClick={approve}>
          Approve
        </button>
        <button type="button" onClick={() => closeDialog(model)}>
          Cancel
        </button>
      </div>
    </Dialog>
  );
}
