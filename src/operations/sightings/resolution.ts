import type { Entry } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import type { Sighting } from "../../sightings/sighting.ts";

/** Later releases add reasons. */
export type HoldReason =
  /** The key is an identifier, and nothing says what its text is. */
  | "no-text"
  /** It holds an e-mail address or a secret. */
  | "personal"
  /** It looks made up at run time: a GUID, a long number, one of a run that differs only by a number. */
  | "dynamic"
  | "no-catalog"
  /** Its catalog has a key that differs only in letter case, and cannot hold both. */
  | "clash"
  /** A log names more new keys than one run adds. */
  | "too-many"
  /** Its catalog cannot be read just now. */
  | "unreadable"
  /** Its file cannot take it. */
  | "unwritable";

/** `catalog` is a catalog's id. A new key's catalog may have no files yet. */
export type Resolution<Of extends Sighting = Sighting> = { readonly sighting: Of } & (
  | { readonly kind: "known"; readonly catalog: string; readonly key: Key }
  | { readonly kind: "new"; readonly catalog: string; readonly key: Key; readonly text: string }
  | { readonly kind: "held"; readonly catalog?: string; readonly reason: HoldReason; readonly message: string }
  /** `ignoreKeys` or the ignore file names it, or it is a plural form that the source culture does not have. */
  | { readonly kind: "ignored" }
);

export type NewKey<Of extends Sighting = Sighting> = Extract<Resolution<Of>, { kind: "new" }>;
export type HeldKey<Of extends Sighting = Sighting> = Extract<Resolution<Of>, { kind: "held" }>;

/** Entries by the id of their catalog. */
export type EntriesByCatalog = ReadonlyMap<string, readonly Entry[]>;

export function byCatalog(keys: readonly NewKey[]): Map<string, Entry[]> {
  const entries = new Map<string, Entry[]>();
  for (const { catalog, key, text } of keys) {
    const list = entries.get(catalog) ?? [];
    entries.set(catalog, list);
    list.push({ key, text });
  }
  return entries;
}

export function isNew<Of extends Sighting>(resolution: Resolution<Of>): resolution is NewKey<Of> {
  return resolution.kind === "new";
}

export function newKeyId({ catalog, key }: Pick<NewKey, "catalog" | "key">): string {
  return `${catalog}\n${keyId(key)}`;
}
