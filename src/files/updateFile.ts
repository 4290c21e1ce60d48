import { statSync } from "node:fs";
import { join } from "node:path";
import type { Decoded } from "./encoding.ts";
import { megabyte, megabyteLimit, readTextFile } from "./readTextFile.ts";
import { replaceFile } from "./replaceFile.ts";

interface Outcome {
  readonly isNew: boolean;
  readonly isChanged: boolean;
  /** The file had another name. It is replaced and not rewritten, so that name keeps the old text. */
  readonly wasHardLinked?: boolean;
}

const attempts = 5;
const turns = new Map<string, Promise<unknown>>();

/**
 * Changes a file's text, and starts again if someone else saves it meanwhile. A new file takes the model's encoding.
 * Updates of one file take turns. The caller holds the project's lock.
 */
export function updateFile<Update extends { readonly text: string }>(
  root: string,
  path: string,
  model: Decoded | undefined,
  update: (text: string) => Update,
): Promise<Update & Outcome> {
  const run = async (): Promise<Update & Outcome> => {
    for (let attempt = 0; attempt < attempts; attempt++) {
      const current = readTextFile(join(root, path));
      const next = update(current?.text ?? "");
      const result = { ...next, isNew: !current, isChanged: next.text !== (current?.text ?? "") };
      if (!result.isChanged) return result;
      const bytes = (current?.bytes.length ? current : model)?.encode(next.text) ?? Buffer.from(next.text);
      if (bytes.length > megabyteLimit * megabyte) {
        throw new Error(`it would be over the limit of ${megabyteLimit} MB, and could not be read again`);
      }
      const wasHardLinked = (statSync(join(root, path), { throwIfNoEntry: false })?.nlink ?? 0) > 1;
      if (await replaceFile(root, path, bytes, current?.bytes)) return { ...result, wasHardLinked };
    }
    throw new Error("another program keeps changing it");
  };

  const id = join(root, path).toLowerCase();
  const turn = (turns.get(id) ?? Promise.resolve()).then(run, run);
  turns.set(id, turn);
  return turn.finally(() => turns.get(id) === turn && turns.delete(id));
}
