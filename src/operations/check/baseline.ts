import { resolve } from "node:path";
import { readSettingsText } from "../../../config/loadSettings.ts";
import { SettingsError } from "../../../config/SettingsError.ts";
import { describeFileError } from "../../files/fileError.ts";
import { readTextFile } from "../../files/readTextFile.ts";
import { replaceFile } from "../../files/replaceFile.ts";

export const defaultBaseline = "translator.baseline";

const version = 1;
const header = '# Findings that "locsync check" accepts. Commit it. On a conflict, keep both sides.';

/** The ids of the accepted findings. As in the ledger, each line stands alone and conflict markers are passed over. */
export function readBaseline(root: string, name: string): Set<string> {
  const lines = (readSettingsText(root, name) ?? "").split(/\r\n?|\n/).map((line) => line.trim());
  const stated = lines.find((line) => /^version \d+$/.test(line));
  if (!stated && lines.some(Boolean)) throw new SettingsError(`${name} is not a baseline: it has no version line.`);
  if (Number(stated?.slice(8)) > version) {
    throw new SettingsError(`${name} is in format ${stated}. Upgrade locsync to use it.`);
  }
  return new Set(lines.filter((line) => line.startsWith('["')));
}

/** The caller has read the file, and so knows that it is a baseline. */
export async function writeBaseline(root: string, name: string, ids: ReadonlySet<string>): Promise<void> {
  try {
    const old = readTextFile(resolve(root, name));
    const text = [header, `version ${version}`, ...[...ids].sort(), ""].join(
      old?.text.includes("\r\n") ? "\r\n" : "\n",
    );
    if (text === old?.text) return;
    if (!(await replaceFile(root, name, Buffer.from(text), old?.bytes))) throw new Error("another program changed it");
  } catch (error) {
    throw new SettingsError(`${name} cannot be written: ${describeFileError(error)}.`);
  }
}
