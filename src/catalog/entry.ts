import type { Key } from "./key.ts";
import type { PluralType } from "./plural.ts";

/** What a file may say of its own culture: `de`, `ltr`, `Deutsch` or `German`. */
export type CultureDetail = "tag" | "direction" | "name" | "englishName";

/** One text of one culture. */
export interface Entry {
  readonly key: Key;
  /** The text as the runtime sees it, with the file's escapes undone. */
  readonly text: string;
  /** Counted from 1. Stores that have no lines leave it out. */
  readonly line?: number;
  /** A note for translators, and context for a service. */
  readonly comment?: string;
  /** Tells apart entries with the same source text, as gettext's `msgctxt` does. */
  readonly context?: string;
  /** The entry is not a text, or its author asked that it be left alone. It is never translated or overwritten. */
  readonly locked?: boolean;
  /** Code works the value out, so `text` is empty. The entry is locked too. */
  readonly computed?: boolean;
  /** A source text that few of a catalog's files list, perhaps stale ones. Only those files need it. */
  readonly optional?: boolean;
  /** A source text that is the same in every culture, such as a path. It is copied, and never sent. */
  readonly verbatim?: boolean;
  /** A source text for which people have given each culture's own tag, direction or name, and no translation. */
  readonly describesCulture?: CultureDetail;
  /** A person has approved the text in the store itself, so it is theirs whoever wrote it. */
  readonly approved?: boolean;
  /** The store marks the text as awaiting review, so it is not reused for other keys. */
  readonly unreviewed?: boolean;
  /** The store itself says that the text no longer fits its source, as gettext's `fuzzy` does. */
  readonly outdated?: boolean;
  /** The source that an outdated text was written for, where the store keeps it, as gettext's `#|` does. */
  readonly earlierSource?: string;
  /** What a template has in the place of this source text, whose words come from another file. */
  readonly identifier?: string;
  /** The most characters that a translation may have, where the file states it. */
  readonly maxLength?: number;
  /** The placeholder syntax that the file shows for this text. It replaces the one detected for the catalog. */
  readonly syntax?: string;
  /** Where the key matches several selectors, as `count=one, gender=male` does: the one that is a plural. */
  readonly pluralSelector?: { readonly name: string; readonly type: PluralType };
  /** A text that shows every argument that the runtime passes. A translation may show one that this text leaves out. */
  readonly allArguments?: string;
  /** Part of a message that a translator built otherwise than the source's, so the two cannot be compared. */
  readonly hasOwnShape?: boolean;
  /** Words that must come through translation unchanged. */
  readonly keep?: readonly string[];
  /** The character that marks an access key, where the file shows which one applies. */
  readonly accessKey?: "&" | "_";
}

/** A wish to set one entry's text, or to remove the entry. Its notes are for a new entry, where the format has room. */
export interface Change extends Pick<Entry, "comment" | "locked" | "keep" | "outdated" | "earlierSource"> {
  readonly key: Key;
  /** `undefined` removes the entry. */
  readonly text: string | undefined;
  /** For formats that mark a machine's text as needing review. */
  readonly author?: "human" | "machine";
}
