import { appendFileSync, closeSync, mkdirSync, openSync, renameSync, rmSync, writeSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { ownResource, ownSchema } from "../stores/database/schemas.ts";
import { locsync } from "../support/cli.ts";
import { project } from "../support/project.ts";
import { startWatch, until } from "../support/watch.ts";

const files = { "locales/en.json": { a: "Save" }, "locales/de.json": { a: "Sichern" } };
const served = ["--port", "0"];

/** A service that holds its answers back until `open` is called. */
function gate() {
  let open = () => {};
  const opened = new Promise<undefined>((resolve) => {
    open = () => resolve(undefined);
  });
  return { open, fault: () => opened };
}

test.each([[[]], [["--poll"]]])("saves, new cultures and new catalogs are filled, a line each %j", async (flags) => {
  const app = await project(files);
  const watch = await startWatch(app.root, [...served, ...flags]);
  app.write("locales/en.json.tmp", { a: "Save", b: "Open" });
  renameSync(app.path("locales/en.json.tmp"), app.path("locales/en.json"));
  await until(() => expect(app.json("locales/de.json")).toEqual({ a: "Sichern", b: "[DE] Open" }));
  app.write("locales/fr.json", { a: "Enregistrer" });
  await until(() => expect(app.json("locales/fr.json").b).toBe("[FR] Open"));
  app.write("admin/i18n/en.json", { c: "Users" });
  await until(() => expect(app.json("admin/i18n/fr.json")).toEqual({ c: "[FR] Users" }));
  await watch.idle();

  const { code, stdout } = await watch.stop();
  expect(stdout.split("\n").slice(2)).toEqual([
    'translated "b" in locales/{culture}.json: de',
    'translated "b" in locales/{culture}.json: fr',
    'translated "c" in admin/i18n/{culture}.json: de, fr',
    "",
  ]);
  expect(app.sent()).toEqual(["Open", "Open", "Users", "Users"]);
  if (process.platform !== "win32") expect(code).toBe(0);
});

test("new settings take effect, and broken ones leave the old in force", async () => {
  const app = await project(files);
  const watch = await startWatch(app.root);
  const settings = app.json("translator.config.json");
  app.write("translator.config.json", { ...settings, targetCulture: [] });
  await watch.says("The earlier settings stay in force.");
  app.write("translator.config.json", { ...settings, resources: [{ path: "../{culture}.json" }] });
  await watch.says("leads out of the project's folder");
  app.write("locales/en.json", { a: "Save", b: "Open" });
  await until(() => expect(app.json("locales/de.json").b).toBe("[DE] Open"));

  app.write("translator.config.json", {
    ...settings,
    targetCultures: ["it"],
    resources: [{ path: "dist/t/{culture}.json" }],
  });
  await watch.says("Read the settings again.");
  app.write("dist/t/en.json", { c: "Close" });
  await until(() => expect(app.json("dist/t/it.json")).toEqual({ c: "[IT] Close" }));
});

test("a broken file is named and left alone, the rest goes on, and it is filled once mended", async () => {
  const app = await project({ ...files, "locales/fr.json": { a: "Enregistrer" } });
  const watch = await startWatch(app.root, served);
  app.write("locales/de.json", '{\n  "a": "Sich');
  app.write("locales/en.json", { a: "Save", b: "Open" });
  await watch.says("error: locales/de.json:2:");
  expect(app.json("locales/fr.json").b).toBe("[FR] Open");
  expect(app.read("locales/de.json")).toBe('{\n  "a": "Sich');
  app.write("locales/de.json", { a: "Sichern" });
  await until(() => expect(app.json("locales/de.json")).toEqual({ a: "Sichern", b: "[DE] Open" }));
  await until(async () => expect((await watch.status()).errors).toEqual([]));
});

test("a target that an editor has emptied on its way to saving it is not filled", async () => {
  const app = await project(files);
  const watch = await startWatch(app.root, served);
  await watch.idle();
  const descriptor = openSync(app.path("locales/de.json"), "w");
  await until(async () => expect((await watch.status()).isWorking).toBe(true));
  writeSync(descriptor, '{ "a": "Speichern" }');
  closeSync(descriptor);
  app.write("locales/en.json", { a: "Save", b: "Open" });
  await until(() => expect(app.json("locales/de.json")).toEqual({ a: "Speichern", b: "[DE] Open" }));
  expect(app.sent()).toEqual(["Open"]);
});

test("a save to the target while its translation is in flight survives", async () => {
  const service = gate();
  const app = await project(files, {}, service);
  await startWatch(app.root);
  app.write("locales/en.json", { a: "Save", b: "Open", c: "Close" });
  await until(() => expect(app.sent()).toHaveLength(2));
  app.write("locales/de.json", { a: "Speichern", b: "Öffnen" });
  service.open();
  await until(() => expect(app.json("locales/de.json")).toEqual({ a: "Speichern", b: "Öffnen", c: "[DE] Close" }));
});

test("a text in flight when the branch changes is not written into the other branch", async () => {
  const service = gate();
  const app = await project({ ...files, ".git/HEAD": "ref: refs/heads/one\n" }, {}, service);
  const watch = await startWatch(app.root, served);
  app.write("locales/en.json", { a: "Save", one: "First branch" });
  await until(() => expect(app.sent()).toHaveLength(1));

  app.write(".git/index.lock", "");
  app.write("locales/en.json", { a: "Save", two: "Second branch" });
  service.open();
  app.write("locales/de.json", { a: "Sichern", two: "Zweiter Zweig" });
  app.write(".git/HEAD", "ref: refs/heads/two\n");
  rmSync(app.path(".git/index.lock"));
  await watch.idle();
  expect(app.json("locales/de.json")).toEqual({ a: "Sichern", two: "Zweiter Zweig" });
  expect(app.sent()).toEqual(["First branch"]);
});

test("nothing is written during a rebase", async () => {
  const app = await project(files);
  mkdirSync(app.path(".git"));
  const watch = await startWatch(app.root);
  mkdirSync(app.path(".git/rebase-merge"));
  app.write("locales/en.json", { a: "Save", b: "Open" });
  await watch.says("Paused until git's rebase ends.");
  expect(app.sent()).toEqual([]);
  rmSync(app.path(".git/rebase-merge"), { recursive: true });
  await until(() => expect(app.json("locales/de.json").b).toBe("[DE] Open"));
});

test("texts that failed in an outage are tried again unprompted", async () => {
  let isDown = true;
  const app = await project(
    files,
    {},
    { fault: () => (isDown ? { status: 400, body: { message: "Down" } } : undefined) },
  );
  const watch = await startWatch(app.root);
  app.write("locales/en.json", { a: "Save", b: "Open" });
  await watch.says("untranslated");
  isDown = false;
  await until(() => expect(app.json("locales/de.json").b).toBe("[DE] Open"));
});

test("a second daemon is refused, and a fill beside the first waits and pays for nothing", async () => {
  const service = gate();
  const app = await project(files, {}, service);
  const watch = await startWatch(app.root);
  expect(await locsync(app.root, ["watch"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`already running for this project (process ${watch.child.pid})`),
  });
  app.write("locales/en.json", { a: "Save", b: "Open" });
  await until(() => expect(app.sent()).toEqual(["Open"]));
  const report = await app.fill({ onEvent: ({ type }) => type === "waiting" && service.open() });
  expect(report.problems).toEqual([]);
  expect(app.sent()).toEqual(["Open"]);
  expect(app.json("locales/de.json").b).toBe("[DE] Open");
});

test.skipIf(process.platform === "win32")("Ctrl-C writes what has been translated, and leaves no lock", async () => {
  const fault = ({ target }: { target: string }) => (target === "FR" ? ("hang" as const) : undefined);
  const app = await project({ ...files, "locales/fr.json": { a: "Enregistrer" } }, {}, { fault });
  const watch = await startWatch(app.root);
  app.write("locales/en.json", { a: "Save", b: "Open" });
  await until(() => expect(JSON.stringify(app.snapshot())).toContain("[DE] Open"));
  watch.child.kill("SIGINT");
  expect((await watch.done).code).toBe(0);
  expect(app.json("locales/de.json").b).toBe("[DE] Open");
  expect(Object.keys(app.snapshot()).filter((name) => name.endsWith(".lock"))).toEqual(["translator.lock"]);
});

test("keys come from followed logs, standard input and a pattern of the user's", async () => {
  const app = await project(files, { watch: { logs: ["own.txt"], logPatterns: ["^MISS (?<key>\\S+)=(?<text>.*)"] } });
  const watch = await startWatch(app.root, ["--log", "logs/*.log", "--log", "-"]);
  app.write("logs/1.log", "[intlify] Not found 'From a log' key in 'de' locale messages.\n");
  appendFileSync(app.path("own.txt"), "MISS own=From a pattern\n");
  watch.child.stdin.write("MISS piped=From a pipe\n");
  await until(() =>
    expect(app.json("locales/de.json")).toEqual({
      a: "Sichern",
      "From a log": "[DE] From a log",
      own: "[DE] From a pattern",
      piped: "[DE] From a pipe",
    }),
  );
});

test("with --scan, a key is added when its code is saved", async () => {
  const code = (call: string) => `import i18next from "i18next";\n${call};\n`;
  const app = await project({ ...files, "src/first.js": code('i18next.t("first", "Hello")') });
  const watch = await startWatch(app.root, [...served, "--scan"]);
  await until(() => expect(app.json("locales/de.json").first).toBe("[DE] Hello"));
  app.write("src/pages/next.ts", code('i18next.t("page.ti")'));
  await watch.says('held back "page.ti"');
  app.write("src/pages/next.ts", code('i18next.t("page.title", "Welcome")'));
  await until(() => expect(app.json("locales/de.json").page).toEqual({ title: "[DE] Welcome" }));
  expect((await watch.status()).held).toEqual([]);
});

test("a database is polled, and takes reported keys", async () => {
  const app = await project({}, { targetCultures: ["de"], resources: [{ ...ownResource, url: "sqlite:texts.db" }] });
  const database = new (await import("libsql")).default(app.path("texts.db"));
  onTestFinished(() => void database.close());
  const insert = (key: string, text: string) =>
    database.exec(`INSERT INTO "my texts" VALUES ('${key}', 'en', '${text}', NULL)`);
  const german = () =>
    database.prepare(`SELECT "select" FROM "my texts" WHERE lang = 'de' ORDER BY 1`).raw().all().flat();
  database.exec(`PRAGMA busy_timeout = 10000; ${ownSchema}`);
  insert("a", "Save");
  const watch = await startWatch(app.root, served);
  await watch.idle();
  insert("b", "Open");
  await until(() => expect(german()).toEqual(["[DE] Open", "[DE] Save"]));
  await watch.post("/missing?wait", { key: "c.d", text: "Close" });
  expect(german()).toEqual(["[DE] Close", "[DE] Open", "[DE] Save"]);
});

test("with no service chosen, it lists the choices and exits with 2", async () => {
  const app = await project(files, { providers: undefined });
  expect(await locsync(app.root, ["watch"])).toMatchObject({ code: 2, stderr: expect.stringContaining("deepl") });
});
