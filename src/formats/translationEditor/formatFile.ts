import type { Entry } from "../../catalog/entry.ts";
import { FormatError } from "../format.ts";
import { isContainer, type JsonNode, membersOf } from "../kit/json/node.ts";
import { parseJson } from "../kit/json/parseJson.ts";
import { lineCounter } from "../kit/lines.ts";

export interface StringNode {
  readonly entry: Entry;
  /** The position in `versions` of the version that added it, or last changed it. */
  readonly version: number;
}

/** The JSON file in which Translation Editor defines a program's texts. */
export interface FormatFile {
  readonly name: string;
  readonly language: string;
  readonly versions: readonly string[];
  readonly nodes: readonly StringNode[];
}

const textOf = (node: JsonNode | undefined): string | undefined =>
  !node || isContainer(node) || node.kind === "null" ? undefined : node.text;
const itemsOf = (node: JsonNode | undefined): JsonNode[] => [...membersOf(node).values()].map(({ value }) => value);

/** Later releases of the editor renamed `DefaultLanguage` and `VersionID`. */
export function parseFormatFile(text: string): FormatFile {
  const lineOf = lineCounter(text);
  const nodes: StringNode[] = [];
  const fieldsOf = (node: JsonNode | undefined): ((name: string) => JsonNode | undefined) => {
    const members = membersOf(node);
    return (name) => members.get(name)?.value;
  };
  const visit = (node: JsonNode, about: string | undefined): void => {
    const field = fieldsOf(node);
    const comment = textOf(field("Description"))?.replace(/\r\n?/g, "\n") || about;
    if (field("ChildNodes")) {
      for (const child of itemsOf(field("ChildNodes"))) visit(child, comment);
      return;
    }
    const [name, line] = [textOf(field("Name")), lineOf((field("Name") ?? node).start)];
    if (!name?.trim() || /[\r\n]/.test(name)) throw new FormatError('A node needs a "Name" of one line.', line);
    const value = textOf(field("DefaultValue"))?.replace(/\r\n?/g, "\n") ?? "";
    const version = Number(textOf(field("VersionID") ?? field("VersionIndex")) ?? 0);
    nodes.push({ entry: { key: [name.trim()], text: value, line, ...(comment && { comment }) }, version });
  };
  const { root } = parseJson(text);
  const field = fieldsOf(root);
  if (root && !field("ChildNodes")) throw new FormatError('A format file needs "ChildNodes".', 1);
  for (const child of itemsOf(field("ChildNodes"))) visit(child, undefined);
  return {
    name: textOf(field("Name")) ?? "",
    language: textOf(field("DefaultLanguage") ?? field("Language")) ?? "",
    versions: itemsOf(field("Versions")).flatMap((item) => textOf(item) ?? []),
    nodes,
  };
}
