import type { Scalar } from "yaml";
import { isLineBreak, lineEnd } from "../lines.ts";
import { isCollection, type YamlCollection, type YamlFile } from "./parseYaml.ts";

export interface YamlStyle {
  readonly eol: string;
  readonly indent: string;
  /** Of a dash, beyond its key. It may be none. */
  readonly listIndent: string;
  /** How most of the file's texts are written. Unset where it has none. */
  readonly quotes: Scalar.Type | undefined;
}

/** Each trait is the file's own where the file shows it, and else the model's. */
export function yamlStyle(file: YamlFile, model: YamlFile | undefined): YamlStyle {
  const [own, other] = [traitsOf(file), model && traitsOf(model)];
  const indent = own.map ?? other?.map ?? "  ";
  return {
    eol: (file.root && lineEnd(file.text)) ?? lineEnd(model?.text ?? "") ?? lineEnd(file.text) ?? "\n",
    indent,
    listIndent: own.list ?? other?.list ?? indent,
    quotes: own.quotes,
  };
}

/** Spaces up to the offset's column. */
export function columnAt(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && !isLineBreak(text[start - 1])) start--;
  return " ".repeat(offset - start);
}

function traitsOf({ text, root }: YamlFile): { map?: string; list?: string; quotes?: Scalar.Type } {
  const steps: { map?: string; list?: string } = {};
  const counts = new Map<Scalar.Type | undefined, number>();
  const visit = ({ kind, members }: YamlCollection): void => {
    for (const { start, value } of members) {
      if (value.kind === "string" && !value.style?.startsWith("BLOCK"))
        counts.set(value.style, (counts.get(value.style) ?? 0) + 1);
      if (!isCollection(value)) continue;
      const first = value.members[0];
      if (first && kind === "map" && !value.isFlow)
        steps[value.kind] ??= columnAt(text, first.start).slice(columnAt(text, start).length);
      visit(value);
    }
  };
  if (root) visit(root);
  return { ...steps, quotes: [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] };
}
