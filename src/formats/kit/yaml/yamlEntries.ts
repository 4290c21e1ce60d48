import type { Entry } from "../../../catalog/entry.ts";
import type { Key } from "../../../catalog/key.ts";
import { FormatError } from "../../format.ts";
import { nestingLimit } from "../guards.ts";
import { lineAt, lineCounter } from "../lines.ts";
import {
  isCollection,
  isMerge,
  membersOf,
  resolved,
  type YamlCollection,
  type YamlMember,
  type YamlNode,
} from "./parseYaml.ts";

// A few lines of aliases to aliases can stand for billions of entries.
const borrowedLimit = 200_000;

/**
 * The strings below a node. What an alias or `<<` brings in is an entry too. In a translation it is locked, since it
 * has no place of its own; in a source it needs translating like any other.
 */
export function yamlEntries(text: string, root: YamlNode | undefined, isSource = false): Entry[] {
  const entries: Entry[] = [];
  const lineOf = lineCounter(text);
  let borrowed = 0;
  const collect = (node: YamlCollection, path: Key, alias: number | undefined): void => {
    const own = new Set(node.members);
    const mergeStart = node.members.find(isMerge)?.start;
    for (const member of withRepeats(node)) {
      const { segment, start, comment } = member;
      const value = resolved(member.value);
      const from = alias ?? (own.has(member) ? (value === member.value ? undefined : start) : mergeStart);
      if (from !== undefined && (++borrowed > borrowedLimit || path.length > nestingLimit)) {
        throw new FormatError("The file's aliases stand for too many entries.", lineAt(text, from));
      }
      if (isCollection(value)) collect(value, [...path, segment], from);
      if (value.kind !== "string") continue;
      const locked = from !== undefined && !isSource;
      entries.push({
        key: [...path, segment],
        text: value.text,
        line: lineOf(from ?? start),
        ...(comment && { comment }),
        ...(locked && { locked }),
      });
    }
  };
  const top = root && resolved(root);
  if (isCollection(top)) collect(top, [], top === root ? undefined : root?.start);
  return entries;
}

/** A text that a later one of the same key replaces is listed too, so that the repeat can be reported. */
function withRepeats(node: YamlCollection): Iterable<YamlMember> {
  const winners = membersOf(node);
  if (node.members.some(isMerge)) return winners.values();
  return node.members.filter((member) => {
    const winner = winners.get(member.segment);
    return winner === member || (winner?.value.kind === "string" && member.value.kind === "string");
  });
}
