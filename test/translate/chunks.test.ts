import fc from "fast-check";
import { expect, test } from "vitest";
import { joinChunks, splitText } from "../../src/translate/chunks.ts";

const split = (text: string, bytes: number, markup = false) => splitText(text, bytes, markup).map(({ text }) => text);

test("a long text is cut at sentences, and at words where a sentence is too long", () => {
  expect(split("One two. Three. Four five six seven eight.", 16)).toEqual([
    "One two. Three.",
    "Four five six",
    "seven eight.",
  ]);
});

test("an element is never cut", () => {
  expect(split("Go on. <g>Stop. Wait.</g> Done.", 20, true)).toEqual(["Go on.", "<g>Stop. Wait.</g>", "Done."]);
});

test("chunks fit the limit in bytes and lose nothing", () => {
  const words = fc.array(fc.constantFrom("word", "Näh.", "日本語。", "😀", " ", "\n", "X1X"), { size: "medium" });
  fc.assert(
    fc.property(words, fc.integer({ min: 12, max: 60 }), (parts, limit) => {
      const text = parts.join("").trim();
      const chunks = splitText(text, limit, false);
      expect(chunks.map((chunk) => chunk.text + chunk.gap).join("")).toBe(text);
      expect(chunks.filter((chunk) => Buffer.byteLength(chunk.text) > limit)).toEqual([]);
    }),
    { seed: 1 },
  );
});

test("translations of sentences without a gap get one, and an empty chunk spoils the whole", () => {
  const join = (...texts: string[]) => joinChunks(texts.map((text) => ({ text, gap: "" })));
  expect([join("One.", "Two."), join("一。", "二。"), join("One.", " ")]).toEqual(["One. Two.", "一。二。", ""]);
});
