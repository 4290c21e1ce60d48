import { expect, test } from "vitest";
import { strings } from "../../../src/formats/apple/strings.ts";
import { project } from "../../support/project.ts";
import { change, failure, read, write } from "../write.ts";

test("comments, bare words, escapes and a key alone are read", () => {
  const text = '/* Licence */\n\n/* A verb */\n"a" = "\\"x\\"\\n\\U00e9"; // end\nb = word; "c";\n';
  expect(read(strings, text)).toEqual([
    { key: ["a"], text: '"x"\né', line: 4, comment: "A verb" },
    { key: ["b"], text: "word", line: 5 },
    { key: ["c"], text: "c", line: 5 },
  ]);
});

test("an entry's comment comes and goes with it", () => {
  const model = '/* One */\n"a" = "A";\n\n/* Two */\n"b" = "B";\n';
  const first = '/* One */\n"a" = "A";\n';
  expect(write(strings, first, [change("b", "B")], { model })).toBe(model);
  expect(write(strings, model, [change("b")])).toBe(first);
});

test("Base.lproj is a source, and a new file takes its UTF-16", async () => {
  const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const { fill, snapshot } = await project(
    { "App/Base.lproj/Localizable.strings": utf16('"a" = "Open %@";\n') },
    { targetCultures: ["de"] },
  );
  await fill();
  expect(snapshot()["App/de.lproj/Localizable.strings"]).toBe(utf16('"a" = "[DE] Open %@";\n').toString("latin1"));
});

test("a missing semicolon is named with its line", () => {
  expect(failure(() => read(strings, '"a" = "A";\n"b" = "B"\n"c" = "C";\n'))).toMatch(/^2: Expected a semicolon/);
});
