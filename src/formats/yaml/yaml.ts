import { foldCulture, languageOf, parseCulture } from "../../catalog/culture.ts";
import type { Change, Entry } from "../../catalog/entry.ts";
import { type EditContext, type EditResult, type Format, FormatError, type ReadContext } from "../format.ts";
import { isGoList, readGoList } from "../kit/goList.ts";
import { asGoMessages } from "../kit/goMessages.ts";
import { parseModel } from "../kit/guards.ts";
import { lineAt } from "../kit/lines.ts";
import { nestedPlurals } from "../kit/nestedPlurals.ts";
import { editYaml } from "../kit/yaml/editYaml.ts";
import { parseYaml, resolved, type YamlFile, type YamlMember } from "../kit/yaml/parseYaml.ts";
import { spellScalar } from "../kit/yaml/spellScalar.ts";
import { yamlEntries } from "../kit/yaml/yamlEntries.ts";
import { editGoList } from "./goList.ts";
import { isRailsSetting } from "./railsSettings.ts";

/** With or without Rails' root key, which names the culture and is no part of an entry's key. */
export const yaml: Format = { plurals: nestedPlurals, read, edit };

function read(text: string, context: ReadContext): Entry[] {
  const file = parseYaml(text);
  const root = rootOf(file, context);
  if (!root) {
    const values = yamlEntries(text, file.root, context.isSource);
    return isGoList(values) ? readGoList(values) : asGoMessages(values);
  }
  return yamlEntries(text, root.value, context.isSource).map((entry) =>
    entry.text !== "" && isRailsSetting(entry) ? { ...entry, locked: true } : entry,
  );
}

function edit(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const file = parseYaml(text);
  const model = parseModel(context.model, parseYaml);
  if (holdsGoList(file) || (holdsGoList(model) && changes.every(({ key }) => typeof key[0] === "string")))
    return editGoList(file, changes, context.order, model);
  const modelRoot = rootKeys(model).find(({ segment }) => parseCulture(String(segment)));
  const isNew = !file.root?.members.length;
  const name =
    rootOf(file, context)?.segment ?? (isNew && modelRoot ? (context.spelling ?? context.culture) : undefined);
  if (name === undefined) return editYaml(file, changes, context.order, model);
  // Unquoted, Norwegian's `no` is false.
  const spelling = spellScalar(String(name), undefined, false);
  const members = modelRoot ? [{ ...modelRoot, segment: name, spelling }] : [];
  const { edits, refused } = editYaml(
    file,
    changes.map((change) => ({ ...change, key: [name, ...change.key] })),
    context.order.map((key) => [name, ...key]),
    model?.root && { ...model, root: { ...model.root, members } },
  );
  return { edits, refused: refused.map(({ key, reason }) => ({ key: key.slice(1), reason })) };
}

function holdsGoList(file: YamlFile | undefined): boolean {
  return file?.root?.kind === "list" && isGoList(yamlEntries(file.text, file.root, false));
}

/** The top-level keys, where they could be cultures: beside them a Rails file has only anchors. */
function rootKeys(file: YamlFile | undefined): readonly YamlMember[] {
  const members = file?.root?.kind === "map" ? file.root.members : [];
  const isRoot = ({ segment, value }: YamlMember): boolean =>
    /^(?:map|null)$/.test(resolved(value).kind) &&
    (members.length === 1 || value.isAnchored || parseCulture(String(segment)) !== undefined);
  return members.every(isRoot) ? members : [];
}

function rootOf(file: YamlFile, { culture, spelling = culture, sourceCulture }: ReadContext): YamlMember | undefined {
  const roots = rootKeys(file);
  const tagOf = ({ segment }: YamlMember): string => parseCulture(String(segment)) ?? "";
  const root =
    roots.findLast(({ segment }) =>
      [spelling, culture].some((name) => foldCulture(name) === foldCulture(String(segment))),
    ) ?? roots.find((each) => languageOf(tagOf(each)) === languageOf(culture));
  const copied = root ? undefined : roots.find((each) => tagOf(each) === sourceCulture);
  if (!copied) return root;
  throw new FormatError(
    `The root key is "${copied.segment}", but the file is named for ${spelling}. Correct one of them.`,
    lineAt(file.text, copied.start),
  );
}
