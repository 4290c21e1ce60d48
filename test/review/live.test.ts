import { describe, expect, test } from "vitest";
import { hasChromium } from "../support/browser.ts";
import { project } from "../support/project.ts";
import { startWatch, until } from "../support/watch.ts";
import { addressIn, browserForPages, faultsOf } from "./reviewPage.ts";

const open = browserForPages();
const [en, de] = ["locales/en/app.json", "locales/de/app.json"];

async function live(service = {}, files = {}) {
  const app = await project({ [en]: { save: "Save" }, [de]: { save: "Speichern" }, ...files }, {}, service);
  const watch = await startWatch(app.root, ["--port", "0"]);
  const browser = await open(addressIn(watch.printed()));
  await browser.shows("Live · 0 in the queue");
  return { ...app, ...browser, watch };
}

describe.runIf(hasChromium())("the review page of the daemon", () => {
  test("shows new keys as they arrive, without disturbing an open edit", async () => {
    const app = await live();
    await app.page.getByText("Speichern").click();
    await app.page.getByRole("textbox").fill("Sichern");
    await app.watch.post("/missing", { key: "open", text: "Open", catalog: "app" });
    await app.shows("open", app.page.getByRole("region", { name: "New keys" }));
    await app.shows("[DE] Open", app.row("open"));
    await app.press("Enter");
    await app.shows("Saved save.");
    await app.watch.idle();
    expect(app.json(de)).toEqual({ save: "Sichern", open: "[DE] Open" });

    app.write(de, { save: "Sichern", open: "Öffnen" });
    await app.shows("Öffnen", app.row("open"));
  });

  test("gives a held key a text or a catalog, releases it, or ignores it for good", async () => {
    const app = await live({}, { "locales/en/mail.json": { hi: "Hi" } });
    const keys = ["Home.Title", "Write to info@example.com", "err_404"].map((key) => ({ key, catalog: "app" }));
    await app.watch.post("/missing", [...keys, { key: "later", text: "Later" }]);
    await app.shows("4 keys held back");
    expect(await faultsOf(app.page)).toEqual([]);
    const form = (name: string) => app.page.getByRole("form", { name });

    await form("Home.Title").getByRole("textbox").fill("Welcome");
    await app.press("Enter");
    await app.shows("[DE] Welcome");
    await form("Write to").getByRole("button", { name: "Release" }).click();
    await app.shows("[DE] Write to");
    await form("later").getByRole("combobox").selectOption({ label: "locales/mail" });
    await form("later").getByRole("button", { name: "Release" }).click();
    await until(() => expect(app.json("locales/de/mail.json").later).toBe("[DE] Later"));
    await form("err_404").getByRole("button", { name: "Ignore for good" }).click();
    await app.page.locator(".held").waitFor({ state: "detached" });
    expect(app.read(en)).toContain('"Welcome"');

    await app.watch.stop();
    const again = await startWatch(app.root, ["--port", "0"]);
    await again.post("/missing", keys[2]);
    await again.idle();
    expect((await again.status()).held).toEqual([]);
  });

  test("says within seconds that a service hangs, and lists the keys that wait", async () => {
    const app = await live({ fault: () => "hang" });
    await app.watch.post("/missing", { key: "open", text: "Open", catalog: "app" });
    await app.shows(/^Waiting ·/);
    await app.shows("open", app.page.getByRole("group").filter({ hasText: "1 key delayed" }));
  });

  test("shows a provider's error, and the texts that wait for another try", async () => {
    const app = await live({ quota: 0 });
    await app.watch.post("/missing", { key: "open", text: "Open", catalog: "app" });
    await app.shows(/quota/i, app.page.locator(".problems"));
    await app.shows("1 to retry");
    await app.shows("Missing", app.row("open"));
  });
});
