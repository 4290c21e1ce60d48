import { areDescriptors, asDescriptors } from "../../../catalog/descriptors.ts";
import type { Entry } from "../../../catalog/entry.ts";
import type { Key } from "../../../catalog/key.ts";
import { lineCounter } from "../lines.ts";
import { isMetadata } from "./metadata.ts";
import { type Container, isContainer, membersOf } from "./node.ts";
import { parseJson } from "./parseJson.ts";

export function readJson(text: string): Entry[] {
  const entries: Entry[] = [];
  const lineOf = lineCounter(text);
  const collect = (container: Container, path: Key, inMetadata: boolean) => {
    // What a later key of the same name replaces with another shape does not exist at run time.
    const winners = container.members.every(({ value }) => value.kind === "string") ? undefined : membersOf(container);
    for (const member of container.members) {
      const { segment, value, comment } = member;
      const locked = inMetadata || isMetadata(member);
      const winner = winners ? winners.get(segment) : member;
      if (isContainer(value)) {
        if (winner === member) collect(value, [...path, segment], locked);
      } else if (value.kind === "string" && winner?.value.kind === "string") {
        // A spread would reserve room for 17 segments.
        const key = path.length === 0 ? [segment] : path.concat(segment);
        const entry: Entry = { key, text: value.text, line: lineOf(member.start) };
        entries.push(comment || locked ? { ...entry, ...(comment && { comment }), ...(locked && { locked }) } : entry);
      }
    }
  };
  const { root } = parseJson(text);
  if (root) collect(root, [], false);
  return areDescriptors(entries) ? asDescriptors(entries) : entries;
}
