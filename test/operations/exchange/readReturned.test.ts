import { expect, test } from "vitest";
import { whyTooLargeToReturn } from "../../../src/operations/exchange/readReturned.ts";

test("an export is held to the limits of an import", () => {
  const xliff = (body: string) =>
    `<xliff version="1.2"><file source-language="en" target-language="de"><body>${body}</body></file></xliff>`;
  expect(whyTooLargeToReturn(xliff("<group/>".repeat(1_000_000)))).toMatch(/at most 1,000,000/);
  expect(whyTooLargeToReturn(xliff(" ".repeat(2_000_000)))).toBeUndefined();
});
