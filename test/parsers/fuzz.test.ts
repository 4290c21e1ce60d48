import { expect, test } from "vitest";
import { fuzz } from "./fuzz.ts";
import { loadSubjects } from "./subjects.ts";

test.each(await loadSubjects())("mutations get a clear error or a correct read: $name", (subject) => {
  expect(fuzz(subject, 19, 100)).toEqual(new Map());
});

test("a crash is found", () => {
  const faults = fuzz({ name: "JSON.parse", samples: ['{"a":1}'], run: JSON.parse }, 19, 5);
  expect([...faults.keys()]).toContainEqual(expect.stringContaining("SyntaxError"));
});
