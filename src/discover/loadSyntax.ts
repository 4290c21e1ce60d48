import { importDefault, isModulePath } from "../../config/ownModule.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import { addSyntax } from "../messages/registry.ts";
import type { Syntax } from "../messages/syntax.ts";
import { messageOf } from "../wording/messageOf.ts";

/** The default export of a user's own syntax. */
export type OwnSyntax = Pick<Syntax, "starts" | "read"> & Partial<Pick<Syntax, "reserved" | "strictTags" | "escape">>;

/** Makes the value of a `syntax` setting usable, where it is the path of a module. */
export async function loadSyntax(root: string, path: string | undefined): Promise<void> {
  if (!isModulePath(path)) return;
  const own = await importDefault<OwnSyntax>(root, path, "syntax");
  const { starts, read } = own ?? {};
  if (!own || typeof starts !== "string" || starts === "" || typeof read !== "function") {
    throw new SettingsError(`The syntax ${path} needs a default export with the string starts and the function read.`);
  }
  addSyntax({
    name: path,
    evidence: /(?!)/,
    hasSelectors: true,
    starts,
    reserved: own.reserved ?? "",
    strictTags: own.strictTags,
    escape: own.escape?.bind(own),
    // Whatever goes wrong here is one text's trouble, and must neither stop the run nor make it endless.
    read(cursor) {
      const at = cursor.at;
      try {
        const node = read.call(own, cursor) ?? undefined;
        if (node === undefined && cursor.at === at) return undefined;
        const isWhole = typeof node === "string" || node?.kind === "selector" || typeof node?.raw === "string";
        if (isWhole && cursor.at > at) return node;
        throw new Error("read must either take some text and return a node, or do neither");
      } catch (error) {
        return cursor.fail(`${path}: ${messageOf(error)}`);
      }
    },
  });
}
