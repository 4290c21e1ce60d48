// What the ledger's reader and writer share. docs/reference/states.md describes the format.

export const ledgerVersion = 2;
export const keyIsTextMark = "key-is-text";
/** Stands for the cultures of the group before. */
export const sameCultures = "=";
/** A text's hash is written in base64url, where it has 8 characters. */
export const packedHashLength = 8;

export function packHash(hex: string): string {
  return Buffer.from(hex, "hex").toString("base64url");
}

export function unpackHash(packed: string): string {
  return Buffer.from(packed, "base64url").toString("hex");
}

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
