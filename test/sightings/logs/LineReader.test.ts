import fc from "fast-check";
import { expect, test } from "vitest";
import { LineReader, longestLine } from "../../../src/sightings/logs/LineReader.ts";

function linesOf(bytes: Buffer, step: number) {
  const lines: string[] = [];
  const reader = new LineReader((line) => lines.push(line));
  for (let at = 0; at < bytes.length; at += step) reader.write(bytes.subarray(at, at + step));
  reader.end();
  return lines;
}

test.each<[string, (text: string) => Buffer]>([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-8 with a mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16LE", (text) => Buffer.from(text, "utf16le")],
  ["UTF-16LE with a mark", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16BE with a mark", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
])("%s gives the same lines however it is cut", (_, encode) => {
  const line = fc.string({ unit: "grapheme" }).map((text) => `at ${text.replaceAll("\n", "")}`);
  fc.assert(
    fc.property(fc.array(line), fc.integer({ min: 1, max: 9 }), (lines, step) => {
      expect(linesOf(encode(lines.join("\n")), step)).toEqual(lines);
    }),
    { seed: 1 },
  );
});

test("a huge line is dropped, and the next is read", () => {
  expect(linesOf(Buffer.from(`one\n${"x".repeat(3 * longestLine)}\ntwo\n`), 65_536)).toEqual(["one", "two"]);
});

test.each([1, 2, 3, 100])("a log with bare CR line ends has lines too, in steps of %i", (step) => {
  expect(linesOf(Buffer.from("one\rtwo\r\rthree\r"), step)).toEqual(["one", "two", "", "three"]);
  expect(linesOf(Buffer.from("one\r\ntwo\r\n"), step).map((line) => line.trimEnd())).toEqual(["one", "two"]);
  expect(linesOf(Buffer.from("one\na key\rwith a return\n"), step)).toEqual(["one", "a key\rwith a return"]);
});
