import fc from "fast-check";
import { expect, it } from "vitest";
import { guard, unguard } from "../../../src/operations/exchange/csv/guard.ts";

it.each([
  "=1+1",
  "+49 30",
  "-x",
  "@all",
  " =A1",
  "\t=A1",
  "＝1",
  "007",
  "1/2",
  "1.10",
  "50%",
  "1e5",
  "9 AM",
  "May 1",
  "True",
  "Wahr",
  "'=1",
])("keeps a spreadsheet from reading %j as anything but text", (text) => expect(guard(text)).toMatch(/^'/));

it.each(["Save", "'tis", "Step 1", "3 items", "a, b; c", "One\n- two\n- three", "a=b"])(
  "leaves %j as it is",
  (text) => {
    expect(guard(text)).toBe(text);
  },
);

it("guards a formula that another separator would put at the start of a cell", () => {
  expect(guard("a;=1+1\n@SUM(1),-2+cmd|x")).toBe("a;'=1+1\n'@SUM(1),'-2+cmd|x");
});

it("gives every text back", () => {
  const unit = fc.constantFrom(..."''\"=+-@,;\t\n (|1ae", "true", "May");
  const property = fc.property(fc.string({ unit }), (text) => {
    expect(unguard(guard(text))).toBe(text);
    expect(guard(text)).not.toMatch(/^\s*[-=+@]|[,;\t\n]=/);
  });
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});
