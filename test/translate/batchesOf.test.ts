import fc from "fast-check";
import { expect, test } from "vitest";
import { batchesOf } from "../../src/translate/batchesOf.ts";
import type { Query } from "../../src/translate/query.ts";

const limits = { texts: 1000, bytes: 48_000, smallBatch: 2000, concurrency: 8 };
const queriesOf = (texts: string[], batchId = "") => texts.map((text) => ({ text, batchId }) as Query);
const sizes = (count: number, share: number) =>
  batchesOf(queriesOf(Array(count).fill("x".repeat(40))), limits, 8, share).map((batch) => batch.length);

test("work is spread evenly over the connections that are its share, unless it is small", () => {
  expect(sizes(2000, 1)).toEqual(Array(8).fill(250));
  expect(sizes(2000, 1 / 4)).toEqual([1000, 1000]);
  expect(sizes(20, 1)).toEqual([20]);
});

test("batches hold every query once, within the limits and within one group", () => {
  const texts = fc.array(fc.string({ unit: "grapheme", minLength: 1, maxLength: 4 }), { maxLength: 80, size: "max" });
  const tight = { texts: 7, bytes: 200, characters: 90, smallBatch: 10, concurrency: 3 };
  fc.assert(
    fc.property(texts, texts, fc.constantFrom(1, 0.3, 0.01), (one, other, share) => {
      const queries = [...queriesOf(one, "one"), ...queriesOf(other, "other")];
      const batches = batchesOf(queries, tight, 3, share);
      expect(batches.flat()).toEqual(queries);
      for (const batch of batches) {
        const all = batch.map(({ text }) => text).join("");
        expect(new Set(batch.map(({ batchId }) => batchId)).size).toBe(1);
        expect([batch.length <= 7, Buffer.byteLength(all) <= 200, all.length <= 90]).toEqual([true, true, true]);
      }
    }),
    { seed: 4 },
  );
});
