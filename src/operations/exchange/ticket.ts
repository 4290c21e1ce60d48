import { hashText } from "../../catalog/hashText.ts";
import { type LocatedEntry, stampOf } from "../review/locatedEntry.ts";

/** Which text a row is, and the hashes of its source and its translation when it was exported. */
export interface Ticket {
  readonly name: string;
  readonly sourceHash: string;
  readonly textHash: string;
}

/** Letters, digits and hyphens, which no spreadsheet or encoding changes, as they may a key. `v1` is the format's version. */
export function ticketOf(located: LocatedEntry): string {
  return `v1-${ticketName(located)}-${stampOf(located.entry)}`;
}

export function ticketName({ catalog, entry }: LocatedEntry): string {
  return hashText(`${entry.id}\t${catalog.id}`);
}

export function parseTicket(ticket: string | undefined): Ticket | undefined {
  const [, name, sourceHash = "", textHash = ""] = /^v1-(\w{12})-(\w{12})(\w{12})$/.exec(ticket ?? "") ?? [];
  return name === undefined ? undefined : { name, sourceHash, textHash };
}
