import type { Entry } from "../../../catalog/entry.ts";
import type { Key } from "../../../catalog/key.ts";
import { shorten } from "../../../wording/shorten.ts";
import { lineCounter } from "../lines.ts";
import { readNotes } from "../notes.ts";
import { bySegment, type Collection, isCollection, isSpread, type Literal, type LiteralFile } from "./literal.ts";

/**
 * Code is never run, so where one file has code and the other has texts, nobody knows whether they agree. Such a text
 * of a translation is locked, which keeps it from being an orphan. Such a text of the source gets a locked, empty
 * entry in the translation, which keeps it from being missing.
 */
export function readLiterals({ text, root }: LiteralFile, source?: LiteralFile, lineOf = lineCounter(text)): Entry[] {
  const entries: Entry[] = [];

  const leave = (key: Key, twin: Literal | undefined): void => {
    if (isCollection(twin)) for (const { segment, value } of twin.members) leave([...key, segment], value);
    else if (twin?.kind === "string") entries.push({ key, text: "", locked: true });
  };

  const collect = (collection: Collection, path: Key, twin: Literal | undefined, isUnknown: boolean): void => {
    const [winners, twins] = [bySegment(collection), bySegment(twin)];
    const twinSpreads = [...twins.values()].filter(isSpread).length;
    for (const member of collection.members) {
      const { segment, value, comment, start } = member;
      const key = [...path, segment];
      const like = twins.get(segment)?.value;
      const locked = isUnknown || (like ? like.kind === "computed" || like.kind === "imported" : twinSpreads > 0);
      const winner = winners.get(segment);
      if (isCollection(value)) {
        if (winner === member) collect(value, key, like, locked);
      } else if (value.kind === "string") {
        if (winner?.value.kind !== "string") continue;
        const notes = comment ? readNotes(comment) : undefined;
        entries.push({ key, text: value.text, line: lineOf(start), ...notes, ...(locked && { locked }) });
      } else if (value.kind !== "null" && value.kind !== "constant" && winner === member) {
        const name = isSpread(member) ? [...path, shorten(text.slice(start, value.end).replace(/\s+/g, " "))] : key;
        const computed = value.kind === "computed";
        entries.push({ key: name, text: "", line: lineOf(start), locked: true, ...(computed && { computed }) });
        if (isCollection(like)) leave(key, like);
      }
    }
    // A spread that the source does not have may bring a person's texts, as `...de` does in `de-AT`.
    const spreads = collection.members.filter((member) => isSpread(member) && member.value.kind !== "fallback");
    if (spreads.length <= twinSpreads) return;
    for (const [segment, { value }] of twins) if (!winners.has(segment)) leave([...path, segment], value);
  };

  collect(root, [], source?.root, false);
  return entries;
}
