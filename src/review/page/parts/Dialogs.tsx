import type { JSX } from "preact";
import { count } from "../../../wording/count.ts";
import type { RowRef } from "../../protocol.ts";
import type { Controls } from "../controls.ts";
import { shortcuts } from "../shortcuts.ts";
import { closeDialog, Dialog } from "./Dialog.tsx";
import { SendDialog } from "./SendDialog.tsx";

const keyNames: Readonly<Record<string, string>> = { ArrowDown: "↓", ArrowUp: "↑", " ": "Space", Escape: "Esc" };

export function Dialogs(controls: Controls): JSX.Element | null {
  const { dialog } = controls.model.state;
  if (!dialog) return null;
  if (dialog.kind === "keys") return <KeysDialog {...controls} />;
  if (dialog.kind === "approve") return <ApproveDialog {...controls} rows={dialog.rows} />;
  return <SendDialog {...controls} request={dialog} />;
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
      <div class="buttons">
        <button type="button" onClick={() => closeDialog(model)}>
          Close
        </button>
      </div>
    </Dialog>
  );
}

function ApproveDialog({ model, deciding, rows }: Controls & { readonly rows: readonly RowRef[] }): JSX.Element {
  function approve(): void {
    closeDialog(model);
    void deciding.sendApproval(rows);
  }
  return (
    <Dialog model={model} title={`Approve ${count(rows.length, "text")}?`}>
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
