import { isAscii, isUtf8, transcode } from "node:buffer";
import { createRequire } from "node:module";
import { FormatError } from "../formats/format.ts";
import { isBlank, lineAt } from "../formats/kit/lines.ts";
import { declaredEncoding, referToMissing } from "../formats/kit/xml/charset.ts";
import type { CodePage } from "../formats/registration.ts";
import { formatsByExtension } from "../formats/registry.ts";

export interface Decoded {
  /** Without the byte-order mark. */
  readonly text: string;
  /** Writes text as the file was written: `encode(decoded.text)` gives the file's bytes. */
  encode(text: string): Uint8Array;
}

// From this size on, going by way of UTF-16 is several times faster than V8's own UTF-8 conversion.
const largeBytes = 100_000;

type Unicode = "UTF-8" | "UTF-16LE" | "UTF-16BE";
type Iconv = typeof import("iconv-lite");

/** Goes by the byte-order mark, then the pattern of zero bytes, then what the file or its format says. It never guesses. */
export function decode(bytes: Uint8Array, path = ""): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const start = buffer.toString("hex", 0, 4);
  if (/^(fffe0000|0000feff|(?!00)..000000|000000(?!00)..)/.test(start)) {
    throw new FormatError("The file is UTF-32 or binary. Save it as UTF-8.", 1);
  }
  if (/^(fffe|(?!00)..00)/.test(start)) return decodeUnicode(buffer, "UTF-16LE");
  if (/^(feff|00(?!00)..)/.test(start)) return decodeUnicode(buffer, "UTF-16BE");
  const declared = declaredEncoding(buffer.toString("latin1", 0, 200));
  if (declared && isLegacy(declared)) return decodeLegacy(buffer, declared);
  const format = formatsByExtension(path).find((each) => each.codePage);
  const page = start.startsWith("efbbbf") ? undefined : format?.codePage?.(buffer);
  return page && isLegacy(page.name) ? decodeCodePage(buffer, page) : decodeUnicode(buffer, "UTF-8");
}

// A file that declares UTF-16 and has no zero bytes was saved as UTF-8, as .NET's StringWriter leads people to do.
function isLegacy(name: string): boolean {
  return !/^(utf-?(8|16|32)|ucs-?[24]|unicode)/i.test(name);
}

function decodeUnicode(bytes: Buffer, encoding: Unicode): Decoded {
  const whole = encoding === "UTF-8" ? readUtf8(bytes) : readUtf16(bytes, encoding);
  if (bytes.includes(0)) refuseBinary(whole);
  // Tools that add a mark without looking leave two.
  const text = whole.replace(/^\uFEFF+/, "");
  const mark = "\uFEFF".repeat(whole.length - text.length);
  const wasBlank = isBlank(text);
  return {
    text,
    encode(next) {
      // A blank file takes over its model's XML declaration, which must not then lie.
      const declared = wasBlank ? declaredEncoding(next) : undefined;
      if (!declared) return writeUnicode(mark + next, encoding);
      if (isLegacy(declared)) return writeLegacy(next, declared);
      if (!/^utf-?16/i.test(declared)) return writeUnicode(mark + next, "UTF-8");
      return writeUnicode(`\uFEFF${next}`, /be$/i.test(declared) ? "UTF-16BE" : "UTF-16LE");
    },
  };
}

function readUtf8(bytes: Buffer): string {
  // Several times faster, and the ledger is mostly ASCII.
  if (isAscii(bytes)) return bytes.toString("latin1");
  if (isUtf8(bytes))
    return bytes.length > largeBytes ? transcode(bytes, "utf8", "utf16le").toString("utf16le") : bytes.toString("utf8");
  const text = bytes.toString("utf8");
  refuseBinary(text);
  const at = firstDifference(bytes, Buffer.from(text));
  throw new FormatError(
    "The file is not valid UTF-8, and names no other encoding. Save it as UTF-8.",
    lineOf(bytes, at),
  );
}

function readUtf16(bytes: Buffer, encoding: Unicode): string {
  const even = bytes.subarray(0, bytes.length & ~1);
  const text = (encoding === "UTF-16BE" ? Buffer.from(even).swap16() : even).toString("utf16le");
  const broken = even.length < bytes.length ? text.length : text.search(/\p{Surrogate}/u);
  if (broken === -1) return text;
  throw new FormatError(`The file is not valid ${encoding}: it holds half a character.`, lineAt(text, broken));
}

function writeUnicode(text: string, encoding: Unicode): Buffer {
  if (encoding === "UTF-8" && text.length > largeBytes && text.isWellFormed())
    return transcode(Buffer.from(text, "utf16le"), "utf16le", "utf8");
  const bytes = Buffer.from(text, encoding === "UTF-8" ? "utf8" : "utf16le");
  return encoding === "UTF-16BE" ? bytes.swap16() : bytes;
}

function decodeLegacy(bytes: Buffer, name: string): Decoded {
  // iconv-lite also knows "hex" and "base64", in which the declaration would not have been legible.
  if (!iconv().encodingExists(name) || iconv().decode(bytes.subarray(0, 5), name) !== "<?xml") {
    throw new FormatError(`The file declares the unknown encoding "${name}". Save and declare it as UTF-8.`, 1);
  }
  if (!isAscii(bytes) && isUtf8(bytes)) {
    const first = bytes.findIndex((byte) => byte > 0x7f);
    throw new FormatError(`The file declares ${name} but holds UTF-8. Declare encoding="utf-8".`, lineOf(bytes, first));
  }
  return { text: readLegacy(bytes, name), encode: (next) => writeLegacy(next, name) };
}

function decodeCodePage(bytes: Buffer, { name, spell, isLeftBy }: CodePage): Decoded {
  if (!iconv().encodingExists(name) || iconv().encode("msgid", name).toString() !== "msgid") {
    throw new FormatError(`The file declares the unknown encoding "${name}". Save and declare it as UTF-8.`, 1);
  }
  if (!isAscii(bytes) && isUtf8(bytes))
    throw new FormatError(`The file declares ${name} but holds UTF-8. Declare UTF-8.`, 1);
  const fit = (character: string): string => {
    if (holds(name, character)) return character;
    if (spell) return spell(character);
    throw new FormatError(`The file is in ${name}, which has no "${character}". Save it as UTF-8.`);
  };
  return {
    text: readLegacy(bytes, name),
    encode: (next) => (isLeftBy?.(next) ? Buffer.from(next) : iconv().encode(next.replace(/\P{ASCII}/gu, fit), name)),
  };
}

function readLegacy(bytes: Buffer, name: string): string {
  const text = iconv().decode(bytes, name);
  refuseBinary(text);
  const again = iconv().encode(text, name);
  const unknown = text.indexOf("\uFFFD");
  if (unknown !== -1 || !bytes.equals(again)) {
    const line = unknown === -1 ? lineOf(bytes, firstDifference(bytes, again)) : lineAt(text, unknown);
    throw new FormatError(
      `The file has bytes that do not read and write as ${name}. Save and declare it as UTF-8.`,
      line,
    );
  }
  return text;
}

function writeLegacy(text: string, name: string): Uint8Array {
  return iconv().encode(
    referToMissing(text, (character) => holds(name, character)),
    name,
  );
}

/** Reading back also catches a look-alike: Shift_JIS writes "¥" as the byte of a backslash. */
function holds(name: string, character: string): boolean {
  return character !== "\uFFFD" && iconv().decode(iconv().encode(character, name), name) === character;
}

let loaded: Iconv | undefined;

function iconv(): Iconv {
  loaded ??= createRequire(import.meta.url)("iconv-lite") as Iconv;
  return loaded;
}

function refuseBinary(text: string): void {
  const zero = text.indexOf("\0");
  if (zero !== -1) throw new FormatError("The file holds zero bytes: it is binary or half saved.", lineAt(text, zero));
}

function firstDifference(bytes: Buffer, other: Uint8Array): number {
  const at = bytes.findIndex((byte, index) => byte !== other[index]);
  return at === -1 ? bytes.length : at;
}

function lineOf(bytes: Buffer, offset: number): number {
  return lineAt(bytes.toString("latin1"), offset);
}
