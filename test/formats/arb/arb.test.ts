import { expect, test } from "vitest";
import { arb } from "../../../src/formats/arb/arb.ts";
import { project } from "../../support/project.ts";
import { readSource } from "../write.ts";

const source = {
  "@@locale": "en",
  open: "Open {name}",
  "@open": { description: "A button", placeholders: { name: {} } },
  close: "Close",
};

test("a description is context, and no attribute is an entry", () => {
  expect(readSource(arb, JSON.stringify(source)).map(({ key, comment }) => [key, comment])).toEqual([
    [["open"], "A button"],
    [["close"], undefined],
  ]);
});

test("a new file has its own @@locale, and the texts alone", async () => {
  const { fill, json } = await project({ "lib/l10n/app_en.arb": source }, { targetCultures: ["pt-BR"] });
  await fill();
  expect(json("lib/l10n/app_pt_BR.arb")).toEqual({
    "@@locale": "pt_BR",
    open: "[PT-BR] Open {name}",
    close: "[PT-BR] Close",
  });
});

test("a new text does not part another from its attributes", async () => {
  const { fill, json } = await project({ "app_en.arb": source, "app_de.arb": { open: "{name} öffnen", "@open": {} } });
  await fill();
  expect(Object.keys(json("app_de.arb"))).toEqual(["open", "@open", "close"]);
});

test.each([
  ["", "Ouvrir l'{name}"],
  ["use-escaping: true\n", "Ouvrir l''{name}"],
])("with l10n.yaml as %j, an apostrophe is written as in %s", async (settings, text) => {
  const { fill, json } = await project(
    { "l10n.yaml": settings, "lib/l10n/app_en.arb": source },
    { targetCultures: ["fr"] },
    { translate: (sent) => sent.replace("Open ", "Ouvrir l'") },
  );
  await fill();
  expect(json("lib/l10n/app_fr.arb").open).toBe(text);
});
