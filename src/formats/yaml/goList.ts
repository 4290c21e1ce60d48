import type { Change } from "../../catalog/entry.ts";
import type { Key } from "../../catalog/key.ts";
import type { Edit, EditResult } from "../format.ts";
import { sortGoListChanges } from "../kit/goList.ts";
import { gatherWishes } from "../kit/json/wishes.ts";
import { endOfLine, isBlank } from "../kit/lines.ts";
import { refuseAll } from "../kit/relayChanges.ts";
import { gapStart, removeBlocks } from "../kit/rows/spliceBlocks.ts";
import { editYaml } from "../kit/yaml/editYaml.ts";
import type { YamlFile, YamlMember } from "../kit/yaml/parseYaml.ts";
import { YamlComposer } from "../kit/yaml/YamlComposer.ts";
import { yamlEntries } from "../kit/yaml/yamlEntries.ts";
import { columnAt, yamlStyle } from "../kit/yaml/yamlStyle.ts";

export function editGoList(
  file: YamlFile,
  changes: readonly Change[],
  order: readonly Key[],
  model: YamlFile | undefined,
): EditResult {
  const { text, root } = file;
  if (root && (root.kind !== "list" || root.isFlow))
    return refuseAll(changes, "The source is a list with a dash for each item, and this file is none.");
  const { within, removed, added } = sortGoListChanges(yamlEntries(text, root, false), changes, order, (inner, keys) =>
    editYaml(file, inner, keys, undefined),
  );
  const members = root?.members ?? [];
  const composer = new YamlComposer(yamlStyle(file, model));
  const indent = members[0] ? columnAt(text, members[0].start) : "";
  const gap = `${hasBlankLines(members.length > 1 ? file : model) ? "\n" : ""}\n${indent}`;
  const endOf = ({ value }: YamlMember): number => endOfLine(text, value.end);
  const firstKept = members.find((_, position) => !removed.has(position));
  const going = new Set(members.filter((_, position) => removed.has(position)));

  const insertions = [...added].map(([position, items]): Edit => {
    const spelled = items.map((item) => spellItem(item, composer, indent)).join(gap);
    const after = members[position];
    if (after) return { start: endOf(after), end: endOf(after), text: gap + spelled };
    if (firstKept) return { start: firstKept.start, end: firstKept.start, text: spelled + gap };
    const [first] = members;
    if (first && going.delete(first)) return { start: first.start, end: endOf(first), text: spelled };
    if (isBlank(text)) return { start: 0, end: text.length, text: `${spelled}\n` };
    const end = gapStart(text, text.length);
    return { start: end, end, text: `\n${indent}${spelled}` };
  });
  const blocks = [...going].map((member) => ({ start: member.start - indent.length, end: endOf(member) }));
  const edits = insertions.map((edit) => ({ ...edit, text: edit.text.replaceAll("\n", composer.style.eol) }));
  return { edits: [...within.edits, ...edits, ...removeBlocks(text, blocks)], refused: within.refused };
}

function spellItem(changes: readonly Change[], composer: YamlComposer, indent: string): string {
  const inner = `${indent}  `;
  const wish = gatherWishes(
    changes.map((change) => ({ ...change, key: ["translation", ...change.key.slice(1)] })),
    [],
  );
  const id = composer.scalar(String(changes[0]?.key[0]), undefined, inner);
  return `- id: ${id}\n${inner}${composer.member("translation", wish, undefined, inner)}`;
}

/** Whether a blank line stands between the first two items. */
function hasBlankLines(file: YamlFile | undefined): boolean {
  const [first, second] = file?.root?.members ?? [];
  return !!file && !!first && !!second && /\n\s*\n/.test(file.text.slice(first.value.end, second.start));
}
