import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../../wording/messageOf.ts";
import type { IgnoredKeyView } from "../../protocol.ts";
import { ask } from "../ask.ts";
import type { Controls } from "../controls.ts";
import { noFilter, type OpenDialog } from "../Model.ts";
import { CloseButton, closeDialog, Dialog } from "./Dialog.tsx";

export function ChoresDialog({ model, deciding }: Controls): JSX.Element {
  const row = model.activeRow;
  const choice = (title: string, text: string, dialog: OpenDialog): JSX.Element => (
    <li>
      <button
        type="button"
        onClick={() => {
          closeDialog(model);
          deciding.open(dialog);
        }}
      >
        <strong>{title}</strong> <small>{text}</small>
      </button>
    </li>
  );
  const own = row && { catalog: row.catalog, key: row.key };
  return (
    <Dialog model={model} title="Chores">
      <ul class="choices">
        {own && choice("Rename this key…", own.key, { kind: "chore", chore: { kind: "rename", ...own, to: own.key } })}
        {own && choice("Remove this key…", own.key, { kind: "chore", chore: { kind: "remove", ...own } })}
        {choice("Remove orphans…", "Translations whose key has left the source", {
          kind: "chore",
          chore: { kind: "orphans" },
        })}
        {choice("Remove unused keys…", "Keys that no code uses", { kind: "chore", chore: { kind: "unused" } })}
        {choice("Add a culture…", "To every catalog", { kind: "culture" })}
        {choice("Ignored keys…", "Keys that are never added", { kind: "ignored" })}
      </ul>
      <CloseButton model={model} />
    </Dialog>
  );
}

export function CultureDialog({ model, browsing, deciding }: Controls): JSX.Element {
  const [name, setName] = useState("");
  const [fault, setFault] = useState<string>();

  async function add(event: Event): Promise<void> {
    event.preventDefault();
    try {
      const { culture, isNew } = await ask("addCulture", { name: name.trim() });
      if (!isNew) await browsing.filter({ ...noFilter, culture });
      closeDialog(model);
      deciding.open({ kind: "fill", culture, catalog: "", isNew });
    } catch (error) {
      setFault(messageOf(error));
    }
  }

  return (
    <Dialog model={model} title="Add a culture">
      <form class="estimate" onSubmit={add}>
        <label>
          Its tag, such as pl or pt-BR
          <input type="text" required value={name} onInput={(event) => setName(event.currentTarget.value)} />
        </label>
        <small>
          Where the settings list the target cultures, it joins them. Next, you see what filling it would send.
        </small>
        <p class="fault" role="alert">
          {fault}
        </p>
        <div class="buttons">
          <button type="submit" class="primary">
            Add
          </button>
          <button type="button" onClick={() => closeDialog(model)}>
            Cancel
          </button>
        </div>
      </form>
    </Dialog>
  );
}

export function IgnoredDialog({ model }: Controls): JSX.Element {
  const [keys, setKeys] = useState<readonly IgnoredKeyView[]>();
  const [fault, setFault] = useState<string>();

  async function show(unignored?: string): Promise<void> {
    try {
      if (unignored !== undefined) await ask("unignore", { id: unignored });
      document.querySelector<HTMLElement>("dialog .buttons button")?.focus();
      setKeys(await ask("ignored", {}));
    } catch (error) {
      setFault(messageOf(error));
    }
  }
  useEffect(() => void show(), []);

  return (
    <Dialog model={model} title="Ignored keys">
      <div class="estimate listing" aria-live="polite">
        {fault && <p class="fault">{fault}</p>}
        {keys?.length === 0 && <p>No key is ignored.</p>}
        <ul>
          {keys?.map(({ id, key, catalog, note }) => (
            <li key={id}>
              <div>
                {key === undefined ? "A text that is not stored" : <code>{key}</code>}
                <small>{[catalog, note].filter(Boolean).join(" · ")}</small>
              </div>
              <button type="button" aria-label={`Stop ignoring ${key ?? "this text"}`} onClick={() => show(id)}>
                Stop ignoring
              </button>
            </li>
          ))}
        </ul>
      </div>
      <CloseButton model={model} />
    </Dialog>
  );
}
