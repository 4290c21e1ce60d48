import { expect, test } from "vitest";
import { toml } from "../../../src/formats/toml/toml.ts";
import { change, write } from "../write.ts";

test.each([
  ["a table", '\n[t]\nb = "B"\n', '\na = "x"\n\n[t]\nb = "B"\n'],
  ["a heading, which stays on top", "\n# Note\n[t]\n", '\n# Note\na = "x"\n\n[t]\n'],
])("a first key is added to a file that starts with an empty line and %s", (_, before, after) => {
  expect(write(toml, before, [change("a", "x")])).toBe(after);
});
