// What the ledger's reader and writer share. docs/reference/states.md describes the format.

export const ledgerVersion = 2;
export const keyIsTextMark = "key-is-text";
/** Stands for the cultures of the group before. */
export const sameCultures = "=";
/** In base64url a hash is 8 characters, so hashes can be joined and decoded together. */
export const packedHashLength = 8;

/** A catalog's id, without the characters that end a field. */
export function escapeCatalog(id: string): string {
  return id.replace(/[%\t\r\n]/g, encodeURIComponent);
}

/** A provider's type, without the characters that end a word. That of a project's own provider is a path. */
export function escapeProvider(type: string): string {
  return type.replace(/[% \t\r\n]/g, encodeURIComponent);
}

export function unescapeName(name: string): string {
  return name.replace(/%(25|20|09|0D|0A)/g, decodeURIComponent);
}
