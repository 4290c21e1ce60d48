import { describe, expect, test } from "vitest";
import { ignoreKey } from "../../src/operations/sightings/ignoredKeys.ts";
import { hasChromium } from "../support/browser.ts";
import { project } from "../support/project.ts";
import { until } from "../support/watch.ts";
import { fuzzyPlural, untranslatedPlural } from "./calls.ts";
import { browserForPages, faultsOf, startReview } from "./reviewPage.ts";

const open = browserForPages();
const [en, de] = ["locales/en.json", "locales/de.json"];
const texts = (from: number, to: number) =>
  Object.fromEntries(Array.from({ length: to - from }, (_, index) => [`k${from + index}`, `Text ${from + index}`]));

async function opened(files: object, { fills = false, settings = {} } = {}) {
  const app = await project({ ...files }, settings);
  if (fills) await app.fill();
  const review = await startReview(app.root);
  const browser = await open(review.address);
  await browser.page.locator("tbody tr").first().waitFor();
  const type = (text: string) => browser.page.keyboard.type(text);
  return { ...app, ...browser, review, type, box: browser.page.getByRole("textbox") };
}

describe.runIf(hasChromium())("the review page, by keyboard", () => {
  test("approves nothing by accident, and undoes each decision", async () => {
    const app = await opened({ [en]: texts(0, 60), [de]: {} }, { fills: true });
    const before = app.read(de);
    await app.press("j", "Enter");
    await app.focusIs("textarea");
    await app.press("Enter");
    await app.focusIsOn("k0");

    await app.press("ArrowDown", "e");
    await app.focusIs("textarea");
    // With the page's clock stopped, a slow machine adds no pause to the typing.
    await app.page.evaluate("performance.now = () => 0; undefined");
    await app.type("!\n");
    await app.shows("Saved k1.");
    await app.type("ja, an");
    await app.press("Backspace");
    await app.type("a x a\n");
    await app.shows("That looked like typing");

    await app.page.evaluate("delete performance.now");
    await app.press("Escape", "x", "n");
    await app.focusIsOn("k50");
    await app.press("a");
    await app.shows("with 1 row on other pages");
    await app.press("Escape", "Escape");
    expect(await app.coverage("de")).toMatchObject({ human: 1 });

    await app.press("a", "a", "a", "u");
    await app.shows("Undid the approval of k52.");
    await app.focusIsOn("k52");
    expect(await app.coverage("de")).toMatchObject({ human: 3 });
    await app.press("u", "u", "Control+z");
    await app.shows("Undid the edit of k1.");
    await app.focusIsOn("k1");
    expect([app.read(de), await app.coverage("de")]).toMatchObject([before, { human: 0, machine: 60 }]);
  });

  test("stays on its row through a bulk approval, a change on disk, a reload and a restart", async () => {
    const app = await opened({ [en]: texts(0, 130), [de]: {} }, { fills: true });
    await app.button("Machine 130").click();
    await app.page.getByLabel("Select this page").check();
    await app.press("n");
    await app.focusIsOn("k50");
    for (let count = 0; count < 10; count++) await app.press("x", "j");
    await app.press("a", "Enter");
    await app.shows("Approved 60 texts.");
    await app.focusIsOn("k60");

    app.write(en, texts(45, 130));
    app.write(de, Object.fromEntries(Object.entries(app.json(de)).slice(45)));
    await app.press("g");
    await app.shows("1–50 of 85");
    await app.focusIsOn("k60");
    await app.press("n");
    await app.focusIsOn("k95");
    await app.press("e");
    await app.box.fill("Halb");
    await app.press("Escape");
    await app.shows("Your unsaved draft", app.row("k95"));
    await app.page.reload();
    await app.focusIsOn("k95");
    await app.press("e");
    expect(await app.box.inputValue()).toBe("Halb");

    app.review.child.kill("SIGKILL");
    await app.shows("Disconnected");
    expect((await startReview(app.root, new URL(app.review.origin).port)).address).toBe(app.review.address);
    await app.page.locator(".trouble").waitFor({ state: "detached" });
    await app.type(" fertig\n");
    await app.shows("Saved k95.");
    await app.focusIsOn("k95");
    expect(app.json(de).k95).toBe("Halb fertig");
  });

  test("keeps a refusal on its row until the row is put right, whatever the layout and Caps Lock", async () => {
    const app = await opened({ [en]: { a: "Hi {name}", b: "Open" }, [de]: { a: "Hallo {nam}" } }, { fills: true });
    const pressAs = (key: string, code: string) => app.page.locator(":focus").dispatchEvent("keydown", { key, code });
    await app.lists(["a"]);
    await app.button("All 2").click();
    await app.lists(["a", "b"]);
    await pressAs("J", "KeyJ");
    await pressAs("ش", "KeyA");
    await app.shows("a cannot be approved.");
    await pressAs("ت", "KeyJ");
    await pressAs("A", "KeyA");
    await app.shows("Approved 1 text.");
    await app.page.reload();
    await app.shows("Not approved: It has {nam}", app.row("a"));
    await app.button("Refused 1").click();
    await app.lists(["a"]);
    await app.press("j", "e");
    await app.box.fill("Hallo {name}");
    await app.press("Enter");
    await app.shows("Saved a.");
    expect(await app.page.locator(".refusal").count()).toBe(0);
  });

  test("enters a gettext plural, shows what changed in a fuzzy one, and fits a phone", async () => {
    const files = { "a/pl.po": fuzzyPlural, "b/pl.po": untranslatedPlural.replaceAll("file", "cat") };
    const app = await opened(files, { settings: { resources: [{ path: "{name}/{culture}.po" }] } });
    const details = app.page.getByRole("region", { name: "Details" });
    await app.lists(["%d file"]);
    await until(async () =>
      expect(await details.locator("del, ins").allTextContents()).toEqual(["document", "file", "documents", "files"]),
    );
    expect(await faultsOf(app.page)).toEqual([]);

    await app.page.setViewportSize({ width: 390, height: 844 });
    await app.press("/");
    await app.type("cat\n");
    await app.focusIsOn("%d cat");
    await app.press("e");
    await app.focusIs("textarea");
    expect(await faultsOf(app.page)).toEqual([]);
    expect((await app.row("%d cat").getByRole("rowheader").boundingBox())?.width).toBeGreaterThan(200);
    const { x = 0, width = 0 } = (await app.box.first().boundingBox()) ?? {};
    expect([width > 280, x + width < 390, await app.page.evaluate("document.documentElement.scrollWidth")]).toEqual([
      true,
      true,
      390,
    ]);
    for (const word of ["kot", "koty", "kotów"]) {
      await app.press("Control+1");
      await app.type(` ${word}\n`);
    }
    await app.shows("Saved %d cat.");
    expect(app.read("b/pl.po")).toContain('msgstr[0] "%d kot"\nmsgstr[1] "%d koty"\nmsgstr[2] "%d kotów"');
  });

  test("renames a key and removes an orphan, each after showing it", async () => {
    const app = await opened({ [en]: { save: "Save" }, [de]: { save: "Sichern", old: "Alt" } });
    await app.press("j", "c", "Enter", "ControlOrMeta+a");
    await app.type("keep");
    await app.shows("Sichern", app.page.getByRole("dialog"));
    expect(await faultsOf(app.page)).toEqual([]);
    await app.press("Enter");
    await app.shows("Renamed 2 entries.");
    await app.press("c", "Tab", "Tab", "Enter");
    await app.shows("Alt", app.page.getByRole("list", { name: "Entries" }));
    await app.press("Shift+Tab", "Enter");
    await app.lists(["keep"]);
    expect([app.json(en), app.json(de)]).toEqual([{ keep: "Save" }, { keep: "Sichern" }]);
  });

  test("sets placeholders apart in a right-to-left box, and saves none of the marks that do it", async () => {
    const source = { pay: "Pay {amount} now", seats: "{n, plural, one {# seat} other {# seats}}" };
    const app = await opened({ [en]: source, "locales/ar.json": {} });
    await app.press("j", "e");
    await app.focusIs("textarea");
    await app.type("ادفع {amount}}");
    await app.press("Backspace");
    await app.type(" الآن");
    expect(await app.box.inputValue()).toBe("ادفع \u2066{amount}\u2069 الآن");
    await app.press("Enter");
    await app.shows("Saved pay.");

    await app.press("ArrowDown", "e");
    await app.focusIs("textarea");
    expect(await app.box.count()).toBe(6);
    await app.type("لا مقاعد");
    await app.box.last().fill("# مقعد");
    await app.shows("Its plural has no branch for");
    await app.press("Enter");
    await app.shows("Saved seats.");
    expect(app.json("locales/ar.json")).toEqual({
      pay: "ادفع {amount} الآن",
      seats: "{n, plural, zero {لا مقاعد} other {# مقعد}}",
    });
  });

  test("adds a culture, and stops ignoring a key", async () => {
    const app = await opened({ [en]: texts(0, 2), [de]: {} }, { fills: true, settings: { targetCultures: ["de"] } });
    for (const key of ["err_404", "err_500"]) await ignoreKey(app.root, key, undefined);
    const tabTo = async (name: RegExp, key = "Tab") => {
      const focused = app.button(name).and(app.page.locator(":focus"));
      for (let left = 10; left > 0 && (await focused.count()) === 0; left--) await app.press(key);
      expect(await focused.count()).toBe(1);
    };
    await app.press("j", "c");
    await tabTo(/^Ignored keys/);
    await app.press("Enter");
    await app.shows("err_404");
    expect(await faultsOf(app.page)).toEqual([]);
    await tabTo(/^Stop ignoring err_404/, "Shift+Tab");
    await app.press("Space");
    await until(async () => expect(await app.page.locator("dialog code").allTextContents()).toEqual(["err_500"]));
    expect(app.read("translator.ignore")).not.toContain("err_404");
    await app.focusIs("dialog .buttons button");
    await app.press("Escape");
    await app.focusIsOn("k0");

    await app.press("c");
    await tabTo(/^Add a culture/);
    await app.press("Enter");
    await app.focusIs("dialog input");
    await app.type("de\n");
    await app.shows(/culture/, app.page.locator("dialog .fault"));
    expect(await faultsOf(app.page)).toEqual([]);
    await app.press("Backspace", "Backspace");
    await app.type("pl\n");
    await app.button("Translate 2 texts").waitFor();
    await tabTo(/^Translate 2 texts/);
    await app.press("Enter");
    await until(() => expect(app.json("locales/pl.json")).toEqual({ k0: "[PL] Text 0", k1: "[PL] Text 1" }));
    expect(app.json("translator.config.json").targetCultures).toEqual(["de", "pl"]);
  });
});
