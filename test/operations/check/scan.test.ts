import { expect, it } from "vitest";
import { check } from "../../../src/operations/check/check.ts";
import { scratch } from "../../support/scratch.ts";

const texts = { cart: { title: "Cart" }, error: { gone: "Gone" } };
const app = (code: string, settings = {}) =>
  scratch({
    "locales/en.json": texts,
    "locales/de.json": texts,
    "app.js": `import { t } from "i18next";\n${code}`,
    "translator.config.json": { check: settings },
  });
const findings = async (code: string, settings?: object) =>
  (await check({ cwd: app(code, settings).root, scan: true })).findings;
const both = 't("cart.title"); t("error.gone");';

it("finds nothing where the code and the catalog agree, whatever its comments say", async () => {
  expect(await findings(`${both} // t("other")`)).toEqual([]);
});

it("LOC001 is at the use, with the nearest key", async () => {
  expect(await findings(`${both}\nt("cart.titel");`)).toMatchObject([
    { code: "LOC001", severity: "error", file: "app.js", line: 3, message: expect.stringContaining('"cart.title"?') },
  ]);
});

it("LOC002 is at the entry, and fails the check only where it is certain", async () => {
  const strict = { severity: { LOC002: "error" } };
  expect(await findings('t("cart.title");', strict)).toMatchObject([
    { code: "LOC002", severity: "error", file: "locales/en.json", line: 6, key: "error.gone" },
  ]);
  expect(await findings('t("cart.title"); t("error." + code);', strict)).toMatchObject([
    { code: "LOC002", severity: "warning", message: expect.stringMatching(/not certain.*app.js:2/) },
  ]);
});

it("says so where the scan finds no look-up", async () => {
  expect(await findings("")).toMatchObject([{ code: "LOC014", message: expect.stringContaining("no look-up") }]);
});

it("keeps the scan's findings in the baseline through a run without it", async () => {
  const { root } = app(`${both} t("new");`);
  await check({ cwd: root, scan: true, updateBaseline: true });
  await check({ cwd: root, updateBaseline: true });
  expect(await check({ cwd: root, scan: true })).toMatchObject({ findings: [], baseline: { accepted: 1 } });
});
