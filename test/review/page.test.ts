import { EventEmitter, once } from "node:events";
import { rmSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { xlocalizerSchema } from "../stores/database/schemas.ts";
import { hasChromium } from "../support/browser.ts";
import { sqlite } from "../support/databases.js";
import { project, resx } from "../support/project.ts";
import { scratch } from "../support/scratch.ts";
import { until } from "../support/watch.ts";
import { browserForPages, faultsOf, startReview } from "./reviewPage.ts";

const open = browserForPages();
const [en, de] = ["locales/en.json", "locales/de.json"];
const source = { bye: "Bye", hello: "Hello {name}", save: "Save" };

/** `bye` is a person's in German, and the rest a machine's. */
async function filled(service = {}, files = {}) {
  const app = await project({ [en]: source, [de]: { bye: "Tschüss" }, ...files }, {}, service);
  await app.fill();
  const review = await startReview(app.root);
  const browser = await open(review.address);
  await browser.page.locator("tbody tr").first().waitFor();
  return { ...app, ...browser, review };
}

describe.runIf(hasChromium())("the review page", () => {
  test("edits from the keyboard, verifying as one types, and changes only that entry's bytes", async () => {
    const app = await filled({}, { [de]: '\uFEFF{\r\n\t// formal\r\n\t"bye": "Tschüss"\r\n}' });
    const before = app.read(de);
    await app.press("j", "j", "e");
    await app.focusIs("textarea");
    await app.press("ControlOrMeta+a");
    await app.page.keyboard.type("Hallo {nane}");
    await app.shows(/\{nane\}/, app.page.locator("#verdict"));
    await app.press("Enter");
    await app.page.locator("textarea:not([readonly])").waitFor();
    expect(app.read(de)).toBe(before);

    await app.press("ControlOrMeta+a");
    await app.page.keyboard.type('Grüß "dich",');
    await app.press("Shift+Enter");
    await app.page.keyboard.type("{name}");
    await app.press("Enter");
    await app.focusIs("tbody tr:nth-child(2)");
    await app.shows("Human", app.row("hello"));
    expect(app.read(de)).toBe(before.replace("[DE] Hello {name}", 'Grüß \\"dich\\",\\n{name}'));
    expect(await app.coverage("de")).toMatchObject({ human: 2, machine: 1 });
  });

  test("approves one text, then a selection, and touches only the ledger", async () => {
    const app = await filled({}, { [en]: { ...source, zip: "Zip", zoom: "Zoom" } });
    const before = app.read(de);
    await app.button("Machine 4").click();
    await app.lists(["hello", "save", "zip", "zoom"]);
    await app.press("j", "a");
    await app.shows("Human", app.row("hello"));
    expect(await app.coverage("de")).toMatchObject({ human: 2, machine: 3 });

    await app.press("x", "j", "j", "Space", "a");
    await app.shows("Approved 2 texts.");
    await app.lists(["hello", "save", "zip", "zoom"]);
    expect(app.read("translator.lock").match(/\w+(?="\]\tmachine)/g)).toEqual(["zip"]);
    expect(app.read(de)).toBe(before);
  });

  test("retranslates past the cache, and replaces a person's text only when told to", async () => {
    let round = "alt";
    const app = await filled({ translate: (text: string) => `${round} ${text}` });
    const before = app.read(de);
    round = "neu";
    await app.press("*");
    await app.shows("3 selected");
    await app.press("r");
    await app.shows("It is a person's text.");
    await app.press("Enter");
    await app.shows("Translated 2 texts. 1 text left unchanged.");
    expect(app.read(de)).toBe(before.replaceAll("alt ", "neu "));

    await app.press("Home", "r");
    await app.shows("3 characters will be sent to deepl.");
    await app.shows("This replaces a person's text.");
    await app.press("Enter");
    await app.focusIs("tbody tr:first-child");
    expect(app.sent()).not.toContain("Bye");
    await app.press("r");
    await app.button("Translate 1 text").click();
    await app.shows("Machine", app.row("bye"));
    expect(app.json(de).bye).toBe("neu Bye");
  });

  test("fills one culture, after showing the characters that it then sends", async () => {
    const app = await project({ [en]: { bye: "Bye", save: "Save" }, [de]: {}, "locales/fr.json": {} });
    const { page, press, shows, lists } = await open((await startReview(app.root)).address);
    await page.getByRole("button", { name: /^French/ }).click();
    await lists(["bye", "save"]);
    await press("f");
    await shows("7 characters will be sent to deepl.");
    expect(app.sent()).toEqual([]);
    await press("Enter");
    await shows("Filled 2 texts.");
    expect(app.sent().join("")).toHaveLength(7);
    expect([app.json("locales/fr.json"), app.json(de)]).toEqual([{ bye: "[FR] Bye", save: "[FR] Save" }, {}]);
  });

  test("refuses an edit to an entry that changed on disk, showing both texts", async () => {
    const app = await filled();
    await app.row("save").getByText("[DE] Save").click();
    await app.page.getByRole("textbox").fill("Sichern");
    app.write(de, { ...app.json(de), save: "Speichern" });
    await app.press("Enter");
    await app.shows("Speichern", app.page.getByRole("alert"));
    expect(await app.page.getByRole("textbox").inputValue()).toBe("Sichern");
    expect(app.json(de).save).toBe("Speichern");
    expect(await faultsOf(app.page)).toEqual([]);

    await app.button("Use mine").click();
    await app.shows("Saved save.");
    expect(app.json(de).save).toBe("Sichern");
  });

  test("keeps unsaved typing when one looks elsewhere, and when the server is gone", async () => {
    const app = await filled();
    await app.press("j", "e");
    await app.page.getByRole("textbox").fill("Ade");
    await app.button("Machine 2").click();
    await app.shows("1 unsaved draft not on this page");
    await app.button("All 3").click();
    await app.row("bye").getByText("Ade").click();
    app.review.child.kill("SIGKILL");
    await app.shows("locsync does not answer", app.page.getByRole("alert"));
    await app.press("Enter");
    await app.shows("locsync does not answer", app.page.locator("#verdict"));
    expect(await app.page.getByRole("textbox").inputValue()).toBe("Ade");
  });

  test("searches and filters, marks placeholders, and gives each cell its language and direction", async () => {
    const app = await project({
      "Shop.resx": resx({ Total: ["Pay {0:C} now", "On the receipt"], Cafe: "Coffee" }),
      "Shop.ar.resx": resx({ Total: "ادفع {0:C} الآن" }),
      "Shop.fr.resx": resx({ Cafe: "Café crème" }),
      "Help.resx": resx({ Ask: "Ask" }),
      "Help.fr.resx": resx({ Ask: "Demander {1}", Old: "Ancien" }),
    });
    const { page, row, press, lists, shows, button } = await open((await startReview(app.root)).address);
    await lists(["Ask"]);
    await button("All 7").click();
    await lists(["Ask", "Total", "Cafe", "Ask", "Old", "Total", "Cafe"]);
    expect(
      await page
        .getByRole("button", { name: /^French/ })
        .getByRole("img")
        .getAttribute("aria-label"),
    ).toBe("1 human, 1 invalid, 1 missing");
    const arabic = row("Total").first();
    expect(await arabic.locator("[lang=en][dir=ltr] mark, [lang=ar][dir=rtl] mark").allTextContents()).toEqual([
      "{0:C}",
      "{0:C}",
    ]);
    await shows("On the receipt", arabic);
    expect(await faultsOf(page)).toEqual([]);

    await press("/");
    await page.keyboard.type("CREME");
    await lists(["Cafe"]);
    await page.getByRole("searchbox").fill("receipt");
    await page.getByLabel("Culture", { exact: true }).selectOption("fr");
    await lists(["Total"]);
    await page.getByLabel("Catalog", { exact: true }).selectOption({ label: "Help" });
    await shows("Nothing matches");
    await page.reload();
    await button("Clear the filters").click();
    await button("Invalid 1").click();
    await lists(["Ask"]);
  });

  test("shows markup in a key, value, comment or file name as text, and loads nothing from elsewhere", async () => {
    const markup = (place: string) =>
      `<img src=x onerror="document.title='${place}'"><script>document.title=1</script>`;
    const [key, text, comment, translation] = ["key", "text", "comment", "translation"].map(markup);
    const app = await project({
      "A&amp;B.resx": resx({ [key]: [text, comment] }),
      "A&amp;B.de.resx": resx({ [key]: translation }),
    });
    const review = await startReview(app.root);
    const { page, requests, press, shows, lists } = await open(review.address);
    await lists([key]);
    expect(await page.locator("tbody .text, tbody .comment").allTextContents()).toEqual([text, comment, translation]);
    await shows("A&amp;B", page.getByRole("complementary"));
    await press("j", "r");
    await shows(translation, page.getByRole("dialog"));
    expect(await page.locator("body script, body img:not(header img)").count()).toBe(0);
    expect(await page.title()).toMatch(/locsync review$/);
    expect(requests.filter((url) => !url.startsWith(`${review.origin}/`) || url.endsWith("/x"))).toEqual([]);
    expect(await faultsOf(page)).toEqual([]);
  });

  test("draws a page of a long table, skips no row as rows are approved, and approves all that match", async () => {
    const keys = Array.from({ length: 120 }, (_, index) => `k${index}`);
    const texts = Object.fromEntries(keys.map((key) => [key, `Text ${key}`]));
    const app = await filled({}, { [en]: { bye: "Bye", ...texts } });
    await app.button("Machine 120").click();
    await app.lists(keys.slice(0, 50));
    await app.press("j", "a", "a", "a");
    await app.shows("Human", app.row("k2"));
    await app.press("n");
    await app.lists(keys.slice(50, 100));
    await app.press("k");
    await app.focusIs('tr[aria-rowindex="51"]');
    await app.press("*");
    await app.shows("120 selected");
    await app.press("a");
    await app.shows("Approve 120 texts?");
    await app.press("Enter");
    await app.shows("Approved 117 texts.");
    expect(await app.coverage("de")).toMatchObject({ human: 121 });
  });

  test("approves no row that nobody has read: not by a key held down, nor while the page turns", async () => {
    const texts = Object.fromEntries(Array.from({ length: 52 }, (_, index) => [`k${index}`, `Text ${index}`]));
    const app = await filled({}, { [en]: texts, [de]: {} });
    await app.row("k48").focus();
    for (let repeats = 0; repeats < 3; repeats++) await app.page.keyboard.down("a");
    await app.page.keyboard.up("a");
    await app.shows("Approved 1 text.");
    const turn = new EventEmitter();
    const isTurned = once(turn, "now");
    await app.page.route("**/view", (route) => isTurned.then(() => route.continue()));
    await app.press("a", "a");
    turn.emit("now");
    await app.lists(["k50", "k51"]);
    await app.press("End", "a");
    await app.shows("Human", app.row("k51"));
    expect(app.read("translator.lock").match(/\w+(?="\]\thuman)/g)).toEqual(["k48", "k49", "k51"]);
  });

  test("keeps a dialog open that follows another at once", async () => {
    const { page, press, shows } = await filled();
    await press("f");
    await shows("There is nothing to translate.");
    await page.evaluate(`new Promise((resolve) => {
      document.querySelector("dialog").addEventListener("close", resolve);
      for (const key of ["Escape", "?"]) {
        document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
      }
    })`);
    expect(await page.locator("dialog[open] h2").allTextContents()).toEqual(["Shortcuts"]);
  });

  test("says what is wrong: a broken file, no service, broken settings, a stale address", async () => {
    const app = scratch({ [en]: source, [de]: {}, "locales/fr.json": '{\n"bye": }' });
    const review = await startReview(app.root);
    const { page, press, shows, button, lists } = await open(review.address);
    await shows("locales/fr.json:2");
    await press("f");
    await shows("No translation service is chosen", page.getByRole("dialog"));
    await press("Escape", "?");
    await shows("Select all that match", page.getByRole("dialog"));
    expect(await faultsOf(page)).toEqual([]);

    // The page also tries again by itself after its first pulse, which would take the button away.
    await page.route("**/pulse", () => {});
    app.write("translator.config.json", { sourceCultre: "en" });
    await page.reload();
    await shows("sourceCultre", page.getByRole("alert"));
    expect(await faultsOf(page)).toEqual([]);
    rmSync(app.path("translator.config.json"));
    await button("Try again").click();
    await lists(["bye", "hello", "save"]);
    await page.goto(`${review.origin}/#earlier`);
    await shows("Open the one that locsync printed.");
  });

  test("edits, approves and retranslates the rows of a database", async () => {
    const server = await sqlite.start();
    const db = await server.create();
    onTestFinished(() => db.close().then(server.stop));
    await db.run(`${xlocalizerSchema(sqlite.serial)};
      INSERT INTO "XDbResources" ("Key", "Value", "CultureID", "IsActive")
      VALUES ('Cart', 'Sepet', 'tr', true), ('Help', 'Yardım', 'tr', true), ('Home', 'Ana Sayfa', 'tr', true)`);
    let round = "alt";
    const resources = [{ store: "xlocalizer", url: db.url }];
    const app = await project({}, { resources }, { translate: (text) => `${round} ${text}` });
    await app.fill();
    round = "neu";
    const { page, press, shows, row, button } = await open((await startReview(app.root)).address);
    await shows("alt Cart");
    await press("j", "a");
    await shows("Human", row("Cart").first());
    await press("e");
    await page.getByRole("textbox").fill("Hilfe");
    await press("Enter");
    await page.getByRole("textbox").waitFor({ state: "detached" });
    await press("j", "r");
    await button("Translate 1 text").click();
    await until(async () =>
      expect(
        await db.run(`SELECT "Value", "IsActive" FROM "XDbResources" WHERE "CultureID" = 'de' ORDER BY "Key"`),
      ).toEqual([
        { Value: "alt Cart", IsActive: 1 },
        { Value: "Hilfe", IsActive: 1 },
        { Value: "neu Home", IsActive: 0 },
      ]),
    );
  });
});
