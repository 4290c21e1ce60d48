import { expect, test } from "vitest";
import { properties } from "../../../src/formats/properties/properties.ts";
import { project } from "../../support/project.ts";
import { change, pairs, read, write } from "../write.ts";

test("separators, escapes and continued lines are read as Java reads them", () => {
  const text = "! note\na b\nc\\ d : e\\u00e9\\n\nf = one \\\n    two\ng\nh=\\\\\ni=#j\n";
  expect(Object.fromEntries(pairs(properties, text))).toEqual({
    a: "b",
    "c d": "eé\n",
    f: "one two",
    g: "",
    h: "\\",
    i: "#j",
  });
});

test("a continued value is replaced whole, and a bare key gets a separator", () => {
  expect(write(properties, "a = one \\\n  two\nb\n", [change("a", "x"), change("b", "y")])).toBe("a = x\nb=y\n");
});

test("a row does not become part of a last line that ends in a backslash", () => {
  for (const text of ["a=x\\", "a=x\\\n"]) {
    expect(Object.fromEntries(pairs(properties, write(properties, text, [change("b", "y")])))).toEqual({
      a: "x",
      b: "y",
    });
  }
});

test("a comment is context, and stays with its row", () => {
  const text = "# Licence\n\n# A verb\nbook=Buchen\n";
  expect(read(properties, text)[0]?.comment).toBe("A verb");
  expect(write(properties, text, [change("a", "x")], { order: [["a"], ["book"]] })).toBe(
    "# Licence\n\na=x\n# A verb\nbook=Buchen\n",
  );
});

test.each([
  ["a=b\n", "\\u00f6"],
  ["a=\\u00C4\n", "\\u00F6"],
  ["a=Ä\n", "ö"],
])("in %j, ö is written as %s", (text, spelled) => {
  expect(write(properties, text, [change("b", "ö")])).toBe(`${text}b=${spelled}\n`);
});

test("a file in Latin-1 stays so, and escapes what that lacks", async () => {
  const { fill, snapshot } = await project({
    "messages.properties": "size=Size\nprice=Café price in €\n",
    "messages_de.properties": Buffer.from("size=Größe\n", "latin1"),
  });
  await fill();
  expect(snapshot()["messages_de.properties"]).toBe("size=Größe\nprice=[DE] Café price in \\u20ac\n");
});

test("an apostrophe is doubled only in a text that MessageFormat reads", async () => {
  const { fill, read } = await project(
    { "messages.properties": "a=Open {0}\nb=Open it\n" },
    { targetCultures: ["fr"] },
    { translate: (text) => text.replace("Open", "L'ouvrir") },
  );
  await fill();
  expect(read("messages_fr.properties")).toBe("a=L''ouvrir {0}\nb=L'ouvrir it\n");
});
