import { expect, test } from "vitest";
import { whyTooLargeToReturn } from "../../../src/operations/exchange/readReturned.ts";

test("an export is held to the limits of an import", () => {
  const table = (rows: number, text: string) => `\uFEFFkey,culture,translation\r\n${`k,de,${text}\r\n`.repeat(rows)}`;
  expect(whyTooLargeToReturn(table(400_000, "a"))).toMatch(/at most 1,000,000 cells/);
  expect(whyTooLargeToReturn(table(2000, "a".repeat(1000)))).toBeUndefined();
});
