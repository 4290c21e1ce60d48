import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { gitIn, hasGit } from "../support/git.ts";
import { project, resx } from "../support/project.ts";
import { startWatch, until } from "../support/watch.ts";

const served = ["--port", "0"];
const files = { "locales/en.json": { a: "Save" }, "locales/de.json": { a: "Sichern" } };
const script = (...calls: string[]) =>
  `import i18next from "i18next";\n${calls.map((call) => `i18next.${call};\n`).join("")}`;
const webApp = {
  "Shop.csproj": '<Project Sdk="Microsoft.NET.Sdk.Web" />',
  "Program.cs": 'builder.Services.AddLocalization(o => o.ResourcesPath = "Resources");',
};
const resources = { targetCultures: ["de", "fr"], resources: [{ path: "Resources/{name}.{culture}.resx" }] };
const keysIn = (xml: string) => [...xml.matchAll(/^ {2}<data name="(.*?)"/gm)].map(([, key]) => key).sort();

function outage() {
  const service = {
    isDown: true,
    fault: () => (service.isDown ? { status: 400, body: { message: "Down" } } : undefined),
  };
  return service;
}

test("keys that wait through an outage survive the release of a held key into their catalog", async () => {
  const service = outage();
  const app = await project(webApp, resources, service);
  const watch = await startWatch(app.root, served);
  const catalog = "Shop.Resources.Cart";
  const keys = ["Pay now", "Go back", "err_card"].map((key) => ({ key, catalog }));
  await watch.post("/missing?wait", keys);
  expect(await watch.status()).toMatchObject({ state: "waiting", waitingCount: 2 });
  await watch.post("/missing?wait", { key: "err_card", catalog, text: "The card was declined" });
  service.isDown = false;
  await until(() => expect(keysIn(app.read("Resources/Cart.fr.resx"))).toEqual(["Go back", "Pay now", "err_card"]));
  expect(keysIn(app.read("Resources/Cart.en.resx"))).toEqual(["Go back", "Pay now", "err_card"]);
});

test("a key for bilingual files with no template survives an outage", async () => {
  const service = outage();
  const po = 'msgid ""\nmsgstr "Language: de\\n"\n\nmsgid "Good day"\nmsgstr "Guten Tag"\n';
  const app = await project({ "po/de.po": po }, {}, service);
  const watch = await startWatch(app.root, served);
  expect((await watch.post("/missing?wait", { key: "Good night" })).keys).toMatchObject([{ state: "queued" }]);
  service.isDown = false;
  await until(() => expect(app.read("po/de.po")).toContain('msgstr "[DE] Good night"'));
});

test("a corrected typo shows the old key as unused, and a key that is put back says how to remove it", async () => {
  const code =
    'namespace Shop; class Cart(IStringLocalizer<Cart> texts) { string A => texts["Welcome back"] + texts["Log in"]; }';
  const texts = { "Welcom back": "Willkommen", "Log in": "Anmelden" };
  const catalogs = { "Resources/Cart.de.resx": resx(texts), "Resources/Cart.fr.resx": resx(texts) };
  const app = await project({ ...webApp, ...catalogs, "Cart.cs": code }, resources);
  const watch = await startWatch(app.root, served);
  const catalog = "Resources/Cart.{culture}.resx";
  const hint = `locsync remove "Welcom back" --catalog "${catalog}"`;
  const { keys } = await watch.post("/missing?wait", [
    { key: "Welcome back", catalog: "Shop.Resources.Cart" },
    { key: "Log In", catalog: "Shop.Resources.Cart" },
  ]);
  expect(keys[1]).toMatchObject({ state: "held", message: expect.stringMatching(/"Log In" and "Log in"/) });
  await watch.says(`unused "Welcom back" in ${catalog}. To remove it everywhere: ${hint}`);
  expect(await watch.status()).toMatchObject({ unused: [{ catalog, key: "Welcom back" }], errors: [] });

  const without = (culture: string) =>
    app.read(`Resources/Cart.${culture}.resx`).replace(/ {2}<data name="Welcom back".*?<\/data>\n/s, "");
  app.write("Resources/Cart.de.resx", without("de"));
  await watch.says(
    `put back "Welcom back" in ${catalog}: de. Other cultures still have it. To remove it everywhere: ${hint}`,
  );
  for (const culture of ["de", "fr"]) app.write(`Resources/Cart.${culture}.resx`, without(culture));
  await until(async () => expect((await watch.status()).unused).toEqual([]));
});

test("a source text that came from the code follows its default, and a person's is reported", async () => {
  const app = await project(files);
  const watch = await startWatch(app.root, served);
  const report = (key: string, text: string) => watch.post("/missing?wait", { key, text });
  await report("pay", "Pay nwo");
  expect((await report("pay", "Pay now")).keys[0].texts.de).toEqual({ pay: "[DE] Pay now" });
  // A page that is still open.
  await report("pay", "Pay nwo");
  await report("a", "Store");
  expect(app.json("locales/en.json")).toEqual({ a: "Save", pay: "Pay now" });
  await watch.says(`The text here is "Save", and the code's default is "Store".`);

  // The code gives the key two defaults.
  app.write("page.js", script('t("pay", "Pay now")', 't("pay", "Pay later")'));
  await report("pay", "Pay later");
  expect(app.json("locales/en.json").pay).toBe("Pay now");
});

test("the code settles a plural that i18next reports with one text, and otherwise that is a doubt", async () => {
  const call = 't("pear", { count, defaultValue: "{{count}} pear", defaultValue_other: "{{count}} pears" })';
  const app = await project({ ...files, "page.js": script(call) });
  const watch = await startWatch(app.root, served);
  const texts = { pear: "{{count}} pears", fig: "{{count}} figs" };
  const forms = Object.entries(texts).flatMap(([key, text]) =>
    ["one", "other"].map((form) => [`${key}_${form}`, text]),
  );
  await watch.post("/locales/add/en/translation?wait", Object.fromEntries(forms));
  expect(app.json("locales/en.json")).toMatchObject({ pear_one: "{{count}} pear", pear_other: "{{count}} pears" });
  await watch.says('Every plural form was added as "{{count}} figs"');
  expect(watch.printed()).not.toContain('added as "{{count}} pears"');
});

test("texts for a half-typed key are taken back, and a person's stay", async () => {
  const app = await project({ ...files, "locales/fr.json": { a: "Enregistrer" } });
  const watch = await startWatch(app.root, served);
  app.write("locales/en.json", { a: "Save", che: "Che" });
  await until(() => expect(app.json("locales/fr.json").che).toBe("[FR] Che"));
  await watch.idle();
  app.write("locales/fr.json", { a: "Enregistrer", che: "Caisse" });
  app.write("locales/en.json", { a: "Save", checkout: "Checkout" });
  await watch.says('took back "che" in locales/{culture}.json: de.');
  expect(app.json("locales/de.json")).toEqual({ a: "Sichern", checkout: "[DE] Checkout" });
  expect(Object.values(app.json("locales/fr.json"))).toContain("Caisse");
});

test("with --scan, a half-typed key leaves the source too, and a half-typed default is followed", async () => {
  const app = await project({ ...files, "page.js": script('t("a")', 't("che", "Che")') });
  const watch = await startWatch(app.root, [...served, "--scan"]);
  await until(() => expect(app.json("locales/de.json").che).toBe("[DE] Che"));
  app.write("page.js", script('t("a")', 't("checkout", "Check")'));
  await watch.says('took back "che"');
  app.write("page.js", script('t("a")', 't("checkout", "Checkout")'));
  await until(() => expect(app.json("locales/de.json")).toEqual({ a: "Sichern", checkout: "[DE] Checkout" }));
  expect(app.json("locales/en.json")).toEqual({ a: "Save", checkout: "Checkout" });
});

test.runIf(hasGit()).each([
  ["merge", ["merge", "other"], ["merge", "--abort"]],
  ["cherry-pick", ["cherry-pick", "other"], ["cherry-pick", "--abort"]],
  ["merge", ["merge", "--squash", "other"], ["reset", "--merge"]],
])("a %s that is in conflict pauses the daemon, and can be aborted: git %j", async (name, start, abort) => {
  const app = await project({ ...files, "notes.txt": "one\n" });
  const git = gitIn(app.root).run;
  await app.fill();
  git("init", "-b", "other");
  git("add", ".");
  git("commit", "-m", "Start");
  git("branch", "main");
  app.write("notes.txt", "two\n");
  app.write("locales/en.json", { a: "Save", b: "Open" });
  app.write("locales/de.json", { a: "Speichern" });
  git("commit", "-am", "Theirs");
  git("switch", "main");
  app.write("notes.txt", "three\n");
  git("commit", "-am", "Ours");

  const watch = await startWatch(app.root, served);
  await watch.idle();
  expect(() => git(...start)).toThrow();
  await until(async () =>
    expect(await watch.status()).toMatchObject({ state: "paused", cause: `Paused until git's ${name} ends.` }),
  );
  git(...abort);
  await watch.idle();
  expect([app.sent(), git("status", "--porcelain")]).toEqual([[], ""]);
});

test("a log adds no more new keys in a minute than the limit, and the others wait", async () => {
  const log = ["Red one", "Green one", "Blue one"].map(
    (key) => `[intlify] Not found '${key}' key in 'de' locale messages.\n`,
  );
  const app = await project({ ...files, "app.log": log.join("") }, { watch: { newKeysPerMinute: 2 } });
  const watch = await startWatch(app.root, [...served, "--log", "app.log"]);
  await until(() => expect(app.json("locales/de.json")["Green one"]).toBeDefined());
  await until(async () =>
    expect(await watch.status()).toMatchObject({ state: "waiting", waiting: [{ key: "Blue one" }] }),
  );
  await watch.stop();
  expect(app.sent()).toEqual(["Red one", "Green one"]);
  expect(app.read(".locsync/watch.json")).toContain("Blue one");
});

test("where saves come faster than the service answers, what has arrived is written", async () => {
  const source: Record<string, string> = { a: "Save" };
  const saveAgain = () => {
    source[`key${Object.keys(source).length}`] = `Text ${"x".repeat(Object.keys(source).length)}`;
    app.write("locales/en.json", source);
    return undefined;
  };
  // Every request is overtaken by a save.
  const app = await project(files, {}, { fault: saveAgain, latency: 20 });
  await startWatch(app.root);
  saveAgain();
  await until(() => expect(app.json("locales/de.json").key2).toBe("[DE] Text xx"));
  expect(new Set(app.sent()).size).toBe(app.sent().length);
});

test("a service that hangs shows as waiting, with its keys", async () => {
  const app = await project(files, {}, { fault: () => "hang" });
  const watch = await startWatch(app.root, served);
  app.write("locales/en.json", { a: "Save", b: "Open" });
  await watch.says(/Waiting for deepl to answer/i);
  const waiting = [{ key: "b", catalog: "locales/{culture}.json", cultures: ["de"] }];
  expect(await watch.status()).toMatchObject({ state: "waiting", waiting, waitingCount: 1 });
});

test("keys that an earlier release ignored move to the ignore file, without their personal text", async () => {
  const ignored = [{ key: "Hello ann@example.com" }, { key: "Debug view", catalog: "translation" }];
  const app = await project({ ...files, ".locsync/watch.json": { version: 1, sightings: [], ignored, logs: {} } });
  const watch = await startWatch(app.root, served);
  const { keys } = await watch.post("/missing?wait", ignored);
  expect(keys.map(({ state }) => state)).toEqual(["ignored", "ignored"]);
  expect(existsSync(app.path("translator.ignore"))).toBe(true);
  expect(JSON.stringify(app.snapshot())).not.toContain("ann@example");

  app.write("translator.ignore", "");
  await until(async () => expect((await watch.post("/missing?wait", ignored[1])).keys[0].state).toBe("known"));
});
