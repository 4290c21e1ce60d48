import { updateFile } from "../../files/updateFile.ts";
import { ledgerName } from "../../ledger/LedgerFile.ts";
import { findGitFolder } from "./gitFolder.ts";

const file = ".gitattributes";
const statesMerge = /^[ \t]*(\/|\*\*\/)?translator\.lock[ \t].*\b(merge|binary)\b/m;

/**
 * Tells git to merge the ledger by keeping both sides' lines. Returns the file's name if it changed it.
 * It does nothing outside a repository, or where the file says already how the ledger is merged.
 */
export async function addUnionMerge(root: string): Promise<string | undefined> {
  if (!findGitFolder(root)) return undefined;
  const { isChanged } = await updateFile(root, file, undefined, (text) => {
    if (statesMerge.test(text)) return { text };
    const end = text.includes("\r\n") ? "\r\n" : "\n";
    return { text: `${text}${text === "" || text.endsWith("\n") ? "" : end}${ledgerName} merge=union${end}` };
  });
  return isChanged ? file : undefined;
}
