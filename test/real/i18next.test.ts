import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import i18next from "i18next";
import HttpBackend from "i18next-http-backend";
import { expect, test } from "vitest";
import { hasChromium, openPage } from "../support/browser.ts";
import { startNode } from "../support/cli.ts";
import { project } from "../support/project.ts";
import { startWatch, until } from "../support/watch.ts";

async function startExample() {
  const app = await project(
    {},
    { targetCultures: ["de", "pl", "ja"], resources: [{ path: "locales/{culture}/{name}.json" }] },
  );
  cpSync("examples/i18next", app.root, { recursive: true, force: false });
  mkdirSync(app.path("node_modules"));
  symlinkSync(resolve("node_modules/i18next"), app.path("node_modules/i18next"), "junction");
  symlinkSync(process.env.LOCSYNC_BUILD as string, app.path("node_modules/locsync"), "junction");
  const watch = await startWatch(app.root, ["--port", "0"]);
  app.write("page.js", app.read("page.js").replace("http://127.0.0.1:7341", watch.origin));
  const { output } = startNode(app.root, ["serve.mjs"], { PORT: "0" });
  await until(() => expect(output.stdout).toMatch(/:\d+\n/));
  return { app, watch, site: `http://127.0.0.1:${/\d+/.exec(output.stdout)}` };
}

test("saveMissing of i18next-http-backend fills nested, natural-language and plural keys", async () => {
  const { app, watch, site } = await startExample();
  const backend = {
    loadPath: `${site}/locales/{{lng}}/{{ns}}.json`,
    addPath: `${watch.origin}/locales/add/{{lng}}/{{ns}}`,
    reloadInterval: false,
  };
  const load = (lng: string) =>
    i18next
      .createInstance()
      .use(HttpBackend)
      .init({ lng, fallbackLng: "en", saveMissing: true, showSupportNotice: false, backend });
  const page = (t: Awaited<ReturnType<typeof load>>) => [
    t("cart.pay.now", "Pay now, {{name}}", { name: "Ann" }),
    t("Saved. Go on..."),
    t("seat", { count: 5, defaultValue_one: "{{count}} seat", defaultValue_other: "{{count}} seats" }),
    t("{{count}} apples", { count: 2 }),
  ];

  page(await load("pl"));
  const forms = (culture: string) =>
    Object.keys(app.json(`locales/${culture}/translation.json`))
      .filter((key) => key.startsWith("seat"))
      .sort();
  await until(async () => expect((await watch.status()).counts.added).toBe(6));
  await watch.idle();
  expect(app.json("locales/en/translation.json")).toEqual({
    cart: { title: "Your cart", pay: { now: "Pay now, {{name}}" } },
    "Saved. Go on...": "Saved. Go on...",
    seat_one: "{{count}} seat",
    seat_other: "{{count}} seats",
    "{{count}} apples_one": "{{count}} apples",
    "{{count}} apples_other": "{{count}} apples",
  });
  expect(forms("pl")).toEqual(["seat_few", "seat_many", "seat_one", "seat_other"]);
  expect(forms("ja")).toEqual(["seat_other"]);
  expect(page(await load("pl"))).toEqual([
    "[PL] Pay now, Ann",
    "[PL] Saved. Go on...",
    "[PL] 5 seats",
    "[PL] 2 apples",
  ]);
});

test.skipIf(!hasChromium())(
  "in Chromium, the plug-in shows the translations without a reload",
  async () => {
    const { site } = await startExample();
    const page = await openPage();
    let loads = 0;
    page.on("domcontentloaded", () => loads++);
    await page.goto(`${site.replace("127.0.0.1", "localhost")}/?lng=pl`);
    await until(async () =>
      expect(await page.locator("p").allTextContents()).toEqual([
        "[PL] Your cart",
        "[PL] Thank you for your order",
        "[PL] 5 items",
        "[PL] Keep shopping...",
      ]),
    );
    expect(loads).toBe(1);
  },
  120_000,
);
