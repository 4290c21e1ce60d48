import fc from "fast-check";
import { load } from "js-yaml";
import { expect, test } from "vitest";
import { applyEdits } from "../../../src/formats/applyEdits.ts";
import { yaml } from "../../../src/formats/yaml/yaml.ts";
import { project } from "../../support/project.ts";

const source = `- id: back
  translation: "Back"

- id: pears
  translation:
    one: "One pear"
    other: "{{ .Count }} pears"

- id: home
  translation: "Home"
`;

test("a list of ids is filled by id, wherever a culture has its items", async () => {
  const german = '# Von Hand\n- id: home\n  translation: "Start"\n\n- id: back\n  translation: "Zurück"\n';
  const app = await project({ "i18n/en.yaml": source, "i18n/de.yaml": german }, { targetCultures: ["de", "fr"] });
  expect((await app.fill()).problems).toEqual([]);
  const pears = '- id: pears\n  translation:\n    one: "[DE] One pear"\n    other: "[DE] {{ .Count }} pears"\n';
  expect(app.read("i18n/de.yaml")).toBe(`${german}\n${pears}`);
  expect(load(app.read("i18n/fr.yaml")).map(({ id }) => id)).toEqual(["back", "pears", "home"]);
});

test("any changes to a list give what another parser expects", () => {
  const ids = ["a", "b", "no", "d e"];
  const texts = (value) => fc.dictionary(fc.constantFrom(...ids), value, { noNullPrototype: true });
  const words = fc.constantFrom("Go", "a: b # c", "two\nlines", "- x", "'");
  const layout = fc.record({
    eol: fc.constantFrom("\n", "\r\n"),
    gap: fc.boolean(),
    indent: fc.constantFrom("", "  "),
  });
  const changed = texts(fc.option(words, { nil: undefined }));
  fc.assert(
    fc.property(texts(words), changed, layout, (before, wishes, { eol, gap, indent }) => {
      const items = Object.entries(before).map(
        ([id, words]) => `${indent}- id: "${id}"${eol}${indent}  translation: ${JSON.stringify(words)}${eol}`,
      );
      const text = items.join(gap ? eol : "");
      const changes = Object.entries(wishes).map(([id, words]) => ({ key: [id], text: words }));
      const context = { culture: "de", sourceCulture: "en", model: source, order: ids.map((id) => [id]) };
      const list = load(applyEdits(text, yaml.edit(text, changes, context).edits)) ?? [];
      expect(Object.fromEntries(list.map(({ id, translation }) => [id, translation]))).toEqual({
        ...before,
        ...wishes,
      });
    }),
    { seed: 1, numRuns: 500 },
  );
});
