import type { ChangedEntry } from "../../operations/keys/changedEntry.ts";
import { placeOf } from "../../wording/placeOf.ts";
import { plain } from "../../wording/plain.ts";
import { shorten } from "../../wording/shorten.ts";

/** `de.json:4: cart.title = Warenkorb` */
export function entryLine(entry: ChangedEntry): string {
  return plain(`${placeOf(entry)}: ${entry.key} = ${shorten(entry.text)}`);
}
