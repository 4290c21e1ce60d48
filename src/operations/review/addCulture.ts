import { relative, resolve } from "node:path";
import { CultureNames } from "../../../config/CultureNames.ts";
import { settingsFile } from "../../../config/settings.ts";
import { updateFile } from "../../files/updateFile.ts";
import { allCatalogs, type ProjectPlan } from "../planProject.ts";
import type { Project } from "../project.ts";
import { underLock } from "../underLock.ts";

/**
 * Makes a culture a target. Where the settings list the targets, it joins that list. Otherwise the targets are the
 * cultures that have files, so it `isNew` until `fill --to` has made them. `config` is the settings file.
 */
export async function addCulture(
  { root, settings }: Project,
  plan: ProjectPlan,
  name: string,
  config: string = settingsFile,
): Promise<{ culture: string; isNew: boolean }> {
  const culture = new CultureNames(settings).require(name);
  const catalogs = allCatalogs(plan);
  if (catalogs.some(({ sourceCulture }) => sourceCulture === culture))
    throw new Error(`${culture} is the source culture.`);
  if (catalogs.some(({ targetCultures }) => targetCultures.includes(culture))) {
    throw new Error(`${culture} is a target culture already.`);
  }
  if (!settings.targetCultures) return { culture, isNew: true };

  const { parseTree, findNodeAtLocation } = await import("jsonc-parser");
  // A formatter would lay the whole list out anew, so only the new item is put in.
  const withCulture = (text: string): { text: string } => {
    const tree = parseTree(text, [], { allowTrailingComma: true });
    const list = tree && findNodeAtLocation(tree, ["targetCultures"]);
    if (list?.type !== "array") throw new Error(`${config} no longer lists "targetCultures".`);
    const last = list.children?.at(-1);
    const item = JSON.stringify(name);
    if (!last) return { text: text.slice(0, list.offset + 1) + item + text.slice(list.offset + 1) };
    const lineStart = /\r?\n[ \t]*$/.exec(text.slice(0, last.offset))?.[0];
    const [before, after] = [text.slice(0, last.offset + last.length), text.slice(last.offset + last.length)];
    // A comment on the last item's line stays with that item.
    const [lineEnd = "", comma = "", comment = ""] = (lineStart && /^(,?)([ \t]*\/\/.*)/.exec(after)) || [];
    return { text: `${before},${comment}${lineStart ?? " "}${item}${comma}${after.slice(lineEnd.length)}` };
  };
  await underLock(root, undefined, () =>
    updateFile(root, relative(root, resolve(root, config)), undefined, withCulture),
  );
  return { culture, isNew: false };
}
