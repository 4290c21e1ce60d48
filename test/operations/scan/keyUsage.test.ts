import { expect, test } from "vitest";
import { planProject } from "../../../src/operations/planProject.ts";
import { openProject } from "../../../src/operations/project.ts";
import { keyUsage } from "../../../src/operations/scan/keyUsage.ts";
import { scanProject } from "../../../src/sightings/code/scanProject.ts";
import { webProject } from "../../sightings/code/scanned.ts";
import { resx } from "../../support/project.ts";
import { scratch } from "../../support/scratch.ts";

async function usage(files) {
  const project = await openProject({ cwd: scratch(files).root });
  const { missing, unused } = await keyUsage(project, await planProject(project), await scanProject(project.root));
  return {
    missing: missing.map(({ sighting, nearest }) => [sighting.key, nearest]),
    unused: Object.fromEntries(unused.map(({ entry, doubt }) => [entry.key.join("."), doubt ?? "certain"])),
  };
}

const texts = {
  "locales/en.json": { title: "Title", state: { open: "Open", shut: "Shut" }, old: "Old" },
  "locales/de.json": {},
};

test("a misspelt key is missing, with the nearest one, and a comment is no use", async () => {
  const { missing, unused } = await usage({ ...texts, "a.js": "t('titel'); t('state'); // t('old')" });
  expect([missing, unused]).toEqual([[["titel", "title"]], { title: "certain", old: "certain" }]);
});

test("a computed key casts doubt on the keys that it could be, and no others", async () => {
  const doubt = "It may be the key that a.js:1 computes: `state.${s}`.";
  const { unused } = await usage({ ...texts, "a.js": "t('title'); t(`state.${s}`)" });
  expect(unused).toEqual({ "state.open": doubt, "state.shut": doubt, old: "certain" });
});

test("where keys are computed, one that stands in quotes is taken to be used", async () => {
  const { unused } = await usage({ ...texts, "a.js": "t('title'); t(x.label); x = { label: 'state.open' } // 'old'" });
  expect(Object.keys(unused)).toEqual(["state.shut", "old"]);
});

test("a language that is not scanned leaves nothing certain", async () => {
  const { unused } = await usage({ ...texts, "a.js": "t('state')", "A.astro": `<p title={t('title')}/>` });
  expect(unused).toEqual({ old: "A.astro was not scanned, and may use it." });
});

test("plural forms and keys that a text embeds are used", async () => {
  const { unused } = await usage({
    "locales/en.json": { seat_one: "A $t(thing)", seat_other: "{{count}} seats", thing: "seat", old: "Old" },
    "locales/de.json": {},
    "a.js": "t('seat', options)",
  });
  expect(unused).toEqual({ old: "certain" });
});

test("only the catalogs that scanned look-ups read are judged", async () => {
  const { unused } = await usage({
    ...webProject,
    "Resources/Shared.de.resx": resx({ "In use": "a", "Not in use": "b" }),
    "Form.resx": resx({ "button.Text": "OK" }),
    "Form.de.resx": resx({ "button.Text": "OK" }),
    "A.cs": 'class A(IStringLocalizer<App.Shared> t) { string M() => t["In use"]; }',
  });
  expect(unused).toEqual({ "Not in use": "certain" });
});
