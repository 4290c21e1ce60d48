import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decode } from "../../src/files/encoding.ts";
import { failure } from "../formats/write.ts";

const declaring = (encoding: string, body: string) => `<?xml version="1.0" encoding="${encoding}"?>\n<a>${body}</a>`;
const latin1 = (text: string) => Buffer.from(text, "latin1");

test.each([
  ...["utf-8", "utf-16le", "utf-16be"].flatMap((encoding) => [
    [encoding, "", '{"a":"é日😀"}'],
    [encoding, "\uFEFF", '{"a":"é日😀"}'],
    [encoding, "\uFEFF", ""],
  ]),
  ["utf-8", "", ""],
  ["utf-8", "\uFEFF\uFEFF", "{}"],
  ["utf-8", "", declaring("utf-16", "é")],
  ["utf-8", "\uFEFF", declaring("windows-1252", "é")],
  ["windows-1252", "", declaring("windows-1252", "é€")],
  ["latin1", "", declaring("ISO-8859-1", "é")],
  ["shift_jis", "", declaring("Shift_JIS", "日本語")],
])("%s with the mark %j is read and kept: %j", (encoding, mark, text) => {
  const bytes = iconv.encode(mark + text, encoding);
  const decoded = decode(bytes);
  expect(decoded.text).toBe(text);
  expect(bytes.equals(decoded.encode(text))).toBe(true);
});

test("characters that a declared encoding lacks become references, outside CDATA", () => {
  const { encode } = decode(latin1(declaring("ISO-8859-1", "")));
  expect(encode(declaring("ISO-8859-1", "é<!-- <![CDATA[ -->€😀<![CDATA[é日]]>"))).toEqual(
    latin1(declaring("ISO-8859-1", "é<!-- <![CDATA[ -->&#x20AC;&#x1F600;<![CDATA[é]]>&#x65E5;<![CDATA[]]>")),
  );
});

test("a character is not swapped for its look-alike", () => {
  const { encode } = decode(latin1(declaring("Shift_JIS", "")));
  expect(encode(declaring("Shift_JIS", "¥"))).toEqual(latin1(declaring("Shift_JIS", "&#xA5;")));
});

test("a blank file is written in the encoding that its new text declares", () => {
  const { encode } = decode(new Uint8Array());
  expect(encode(declaring("windows-1252", "é"))).toEqual(latin1(declaring("windows-1252", "é")));
  expect(encode(declaring("utf-16", "é"))).toEqual(Buffer.from(`\uFEFF${declaring("utf-16", "é")}`, "utf16le"));
});

test.each([
  ["an undeclared code page", latin1('{\n"a":\n"é"}'), /^3: .*not valid UTF-8/],
  ["UTF-32", iconv.encode("\uFEFF{}", "utf-32le"), /UTF-32/],
  ["UTF-32 without a mark", iconv.encode("{}", "utf-32be"), /UTF-32/],
  ["an image", latin1("\x89PNG\r\n\x1A\n\0\0\0\r"), /binary/],
  ["a file of zeros", Buffer.alloc(64), /half saved/],
  ["UTF-16 that is cut off", Buffer.from("{\n}", "utf16le").subarray(0, 5), /^2: .*half a character/],
  ["a lone surrogate", Buffer.from("{\uD83D}", "utf16le"), /half a character/],
  ["an unknown encoding", latin1(declaring("klingon", "")), /unknown encoding "klingon"/],
  ["UTF-8 under another name", Buffer.from(declaring("windows-1252", "é")), /^2: .*but holds UTF-8/],
  ["a byte that the encoding lacks", latin1(declaring("us-ascii", "é")), /^2: .*us-ascii/],
])("%s is refused", (_, bytes, expected) => {
  expect(failure(() => decode(bytes))).toMatch(expected);
});

test("any bytes are either refused or written back the same", () => {
  const starts = [
    "",
    "\xEF\xBB\xBF",
    "\xFF\xFE",
    "\xFE\xFF",
    declaring("Shift_JIS", ""),
    declaring("windows-1252", ""),
  ];
  const property = fc.property(fc.constantFrom(...starts), fc.uint8Array({ maxLength: 6 }), (start, rest) => {
    const bytes = Buffer.concat([latin1(start), rest]);
    fc.pre(failure(() => decode(bytes)) === "no failure");
    const { text, encode } = decode(bytes);
    expect(bytes.equals(encode(text))).toBe(true);
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});

test("a large UTF-8 file reads and writes as a small one does", () => {
  const text = "Größe 日本語 😀\r\n".repeat(20_000);
  const bytes = Buffer.from(`\uFEFF${text}`);
  const decoded = decode(bytes);
  expect(decoded.text === text).toBe(true);
  expect(bytes.equals(decoded.encode(text))).toBe(true);
  expect(Buffer.from(`\uFEFF${text}\uD83D`).equals(decoded.encode(`${text}\uD83D`))).toBe(true);
  expect(() => decode(Buffer.concat([bytes, Buffer.of(0xff)]))).toThrow("not valid UTF-8");
});
