import { existsSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { build, createServer } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { hasChromium, launchBrowser } from "../support/browser.ts";
import { project } from "../support/project.ts";
import { startWatch, until } from "../support/watch.ts";

const built = process.env.LOCSYNC_BUILD as string;
const fetched = 'const load = async (language) => (await fetch("/locales/" + language + ".json")).json();';

const i18nextPage = (instance: string) => `import i18next, { createInstance } from "i18next";
${fetched}
const i18n = ${instance};
const resources = { en: { translation: await load("en") }, de: { translation: await load("de") } };
await i18n.init({ lng: "de", fallbackLng: "en", resources, showSupportNotice: false });
const pear = { count: 5, defaultValue: "{{count}} pear", defaultValue_other: "{{count}} pears" };
const draw = () => {
  document.querySelector("main").textContent = [i18n.t("title"), i18n.t("cart.pay", "Pay nwo"), i18n.t("pear", pear)].join("|");
};
i18n.on("languageChanged", draw);
draw();
`;

const vuePage = (legacy: boolean, attach = "") => `import { createApp } from "vue";
import { createI18n } from "vue-i18n";
${fetched}
const i18n = createI18n({ legacy: ${legacy}, locale: "de", fallbackLocale: "en", messages: { en: await load("en"), de: await load("de") } });
${attach}
const render = (page) => [page.$t("title"), page.$t("cart.pay", {}, "Pay nwo"), page.$t("Go back")].join("|");
createApp({ render }).use(i18n).mount("main");
`;

async function site(script: string, libraries: Record<string, string>) {
  const app = await project(
    {
      "index.html": '<main></main><script type="module" src="/page.js"></script>',
      "page.js": script,
      "public/locales/en.json": { title: "Shop" },
      "public/locales/de.json": { title: "Laden" },
    },
    { resources: [{ path: "public/locales/{culture}.json" }] },
  );
  mkdirSync(app.path("node_modules"));
  symlinkSync(built, app.path("node_modules/locsync"), "junction");
  for (const [name, installed] of Object.entries(libraries)) {
    symlinkSync(resolve("node_modules", installed), app.path(`node_modules/${name}`), "junction");
  }
  return app;
}

async function configFor(root: string, withPlugin = true) {
  // The plug-in keeps out of Vitest's own dev server.
  vi.stubEnv("VITEST", "");
  onTestFinished(() => void vi.unstubAllEnvs());
  const { default: locsync } = await import(pathToFileURL(resolve(built, "dist/vite.js")).href);
  const plugins = withPlugin ? [locsync()] : [];
  return { root, configFile: false, logLevel: "error", plugins, server: { port: 0, fs: { strict: false } } } as const;
}

describe.skipIf(!hasChromium())("in Chromium", () => {
  let browser: Awaited<ReturnType<typeof launchBrowser>>;
  beforeAll(async () => {
    browser = await launchBrowser();
  }, 60_000);
  afterAll(() => browser.close());

  async function open(root: string, withPlugin = true, prepare?: (page: Page) => Promise<void>) {
    const server = await (await createServer(await configFor(root, withPlugin))).listen();
    const page = await browser.newPage();
    const close = async () => {
      await page.close();
      await server.close();
    };
    onTestFinished(close);
    let loads = 0;
    page.on("domcontentloaded", () => loads++);
    let changes = 0;
    page.on("websocket", (socket) =>
      socket.on("framereceived", ({ payload }) => {
        if (payload.includes("locsync:changed")) changes++;
      }),
    );
    await prepare?.(page);
    await page.goto(server.resolvedUrls?.local[0] as string);
    const shows = (text: string) => until(async () => expect(await page.locator("main").textContent()).toBe(text));
    let edits = 0;
    const hearOfChange = (app: Awaited<ReturnType<typeof site>>) =>
      until(() => {
        // Until the page's socket is open, it hears of no change.
        if (changes === 0) app.write("public/locales/de.json", { title: `Laden ${++edits}` });
        expect(changes).toBeGreaterThan(0);
      });
    return { page, shows, close, loads: () => loads, hearOfChange };
  }

  const vue = { vue: "vue", "vue-i18n": "vue-i18n" };
  test.each([
    ["i18next 25", i18nextPage("i18next"), { i18next: "i18next" }, "[DE] 5 pears"],
    ["an instance of i18next 26", i18nextPage("createInstance()"), { i18next: "i18next26" }, "[DE] 5 pears"],
    ["vue-i18n", vuePage(false), vue, "[DE] Go back"],
  ])(
    "locsync/vite starts a daemon, and new texts and corrections reach a page with %s",
    async (name, script, libraries, last) => {
      const app = await site(script, libraries);
      const { shows, close, loads } = await open(app.root);
      await shows(`Laden|[DE] Pay nwo|${last}`);
      app.write("public/locales/de.json", { ...app.json("public/locales/de.json"), title: "Geschäft" });
      await shows(`Geschäft|[DE] Pay nwo|${last}`);
      expect(loads()).toBe(1);
      if (name.includes("i18next")) expect(app.json("public/locales/en.json").pear_one).toBe("{{count}} pear");

      app.write("page.js", script.replace("Pay nwo", "Pay now"));
      await shows(`Geschäft|[DE] Pay now|${last}`);
      await close();
      expect(existsSync(app.path(".locsync/watch.lock"))).toBe(false);
    },
    120_000,
  );

  test.each([
    ["i18next", i18nextPage("i18next"), { i18next: "i18next" }, "[DE] 5 pears"],
    ["vue-i18n", vuePage(false), vue, "[DE] Go back"],
  ])(
    "a page that has yet to set up %s is not reloaded for a change, and gets it",
    async (_, script, libraries, last) => {
      const held = `const texts = await load("de");\nawait new Promise((resolve) => { globalThis.goOn = resolve; });`;
      const app = await site(
        script.replace('await load("de")', "texts").replace(fetched, `${fetched}\n${held}`),
        libraries,
      );
      const { page, shows, loads, hearOfChange } = await open(app.root);
      await page.waitForFunction("globalThis.goOn");
      await hearOfChange(app);
      await page.evaluate("goOn()");
      await shows(`${app.json("public/locales/de.json").title}|[DE] Pay nwo|${last}`);
      expect(loads()).toBe(1);
    },
  );

  test("a page that hears of a change before it is told the daemon's address gets its texts", async () => {
    const app = await site(vuePage(false), vue);
    const changeFirst = (page: Page) =>
      page.routeWebSocket(/./, (socket) =>
        socket.connectToServer().onMessage((message) => {
          const change = { type: "custom", event: "locsync:changed", data: { isImported: false } };
          if (message.includes("locsync:daemon")) socket.send(JSON.stringify(change));
          socket.send(message);
        }),
      );
    await (await open(app.root, true, changeFirst)).shows("Laden|[DE] Pay nwo|[DE] Go back");
  });

  test("Vite's own updates reach a page that never sets up its library", async () => {
    const script = 'import "i18next";\ndocument.querySelector("main").textContent = "Before";';
    const app = await site(script, { i18next: "i18next" });
    const { shows, hearOfChange } = await open(app.root);
    await shows("Before");
    await hearOfChange(app);
    app.write("page.js", script.replace("Before", "After"));
    await shows("After");
  });

  test("vue-i18n draws again where the only new key is a nested one", async () => {
    const app = await site(vuePage(false).replace(', page.$t("Go back")', ""), vue);
    await (await open(app.root)).shows("Laden|[DE] Pay nwo");
  });

  test("locsync/vite joins a daemon that has no intake, and reloads a page that uses neither library", async () => {
    const app = await site(
      `${fetched}\ndocument.querySelector("main").textContent = Object.values(await load("de"));`,
      {},
    );
    const watch = await startWatch(app.root);
    const { shows, close } = await open(app.root);
    await shows("Laden");
    await watch.says("Intake");
    await until(async () => {
      // Until the dev server has joined, it hears of no change.
      app.write("public/locales/en.json", { title: "Shop", help: "Help" });
      await shows("Laden,[DE] Help");
    });
    await close();
    expect(watch.child.exitCode).toBe(null);
  }, 120_000);

  test("locsync/vue-i18n works by itself, with the legacy API too", async () => {
    const app = await site("", vue);
    const { origin } = await startWatch(app.root, ["--port", "0"]);
    app.write(
      "page.js",
      `import locsync from "locsync/vue-i18n";\n${vuePage(true, `locsync(i18n, { url: "${origin}" });`)}`,
    );
    await (await open(app.root, false)).shows("Laden|[DE] Pay nwo|[DE] Go back");
  }, 120_000);
});

test("a production build has nothing of locsync, and starts no daemon", async () => {
  const app = await site(i18nextPage("i18next"), { i18next: "i18next" });
  await build(await configFor(app.root));
  const files = ["index.html", ...readdirSync(app.path("dist/assets")).map((name) => `assets/${name}`)];
  expect(files.map((name) => app.read(`dist/${name}`)).join()).not.toContain("locsync");
  expect(existsSync(app.path(".locsync"))).toBe(false);
}, 60_000);
