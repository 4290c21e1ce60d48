import { createHmac } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { chmodSync } from "node:fs";
import { get } from "node:http";
import { expect, test } from "vitest";
import { lockProject } from "../../src/files/projectLock.ts";
import { Access } from "../../src/review/Access.ts";
import { locsync } from "../support/cli.ts";
import { project, resx } from "../support/project.ts";
import { scratch } from "../support/scratch.ts";
import { until } from "../support/watch.ts";
import { reviewOf } from "./calls.ts";
import { startReview } from "./reviewPage.ts";

const [en, de] = ["locales/en.json", "locales/de.json"];
const everything = { culture: "", catalog: "" };

test("answers only its own host and origin, and its API only with this run's token", async () => {
  const app = await project({ [en]: { save: "Save" }, [de]: {} });
  const [review, other] = await Promise.all([startReview(app.root), startReview(app.root)]);
  const statusWith = async (headers: Record<string, string>) =>
    (await fetch(`${review.origin}/review/api/pulse`, { method: "POST", headers, body: "{}" })).status;
  const authorization = `Bearer ${review.token}`;
  expect(await statusWith({ authorization, origin: review.origin })).toBe(200);
  expect(await statusWith({})).toBe(401);
  expect(await statusWith({ authorization: `Bearer ${other.token}` })).toBe(401);
  expect(await statusWith({ authorization, origin: other.origin })).toBe(403);
  const [renamed] = await once(get(review.origin, { headers: { host: "example.test" } }), "response");
  expect(renamed.resume().statusCode).toBe(403);

  const page = await fetch(review.origin);
  expect(page.headers.get("content-security-policy")).toMatch(
    /^default-src 'none'; script-src 'self'; style-src 'self';/,
  );
  expect(await page.text()).not.toContain(review.token);
  expect((await review.ask("edit", { id: 1 })).status).toBe(400);
});

test("a page's signature serves one run only, and a secret that others can read is not used", async () => {
  const app = await project({ [en]: { save: "Save" }, [de]: {} });
  const first = await startReview(app.root);
  const { run } = JSON.parse(await (await fetch(`${first.origin}/review/run`)).text());
  const authorization = `Signed ${createHmac("sha256", first.token).update(run).digest("hex")}`;
  const status = async () =>
    (await fetch(`${first.origin}/review/api/pulse`, { method: "POST", headers: { authorization }, body: "{}" }))
      .status;
  expect(await status()).toBe(200);
  expect((await fetch(`${first.origin}/review/run`, { headers: { origin: "http://localhost:1" } })).status).toBe(403);
  first.child.kill("SIGKILL");
  await first.done;

  const port = new URL(first.origin).port;
  expect((await startReview(app.root, port)).token).toBe(first.token);
  expect(await status()).toBe(401);
  if (process.platform === "win32") return;
  chmodSync(app.path(".locsync/review/secret"), 0o644);
  expect(new Access(app.root).tokenFor(Number(port))).not.toBe(first.token);
});

test("writes nothing when it only shows, names a port in use, and exits with 2 where there is no project", async () => {
  const app = await project({ [en]: { save: "Save" }, [de]: { save: "Sichern" } });
  const before = app.snapshot();
  const review = await startReview(app.root);
  await review.view();
  expect(app.snapshot()).toEqual(before);
  const second = await locsync(app.root, ["review", "--port", new URL(review.origin).port]);
  expect(second).toMatchObject({ code: 2, stderr: expect.stringContaining("another program uses it") });
  expect(await locsync(scratch().root, ["review"])).toMatchObject({ code: 2, stdout: "" });
});

test("acts on nothing whose source or text changed after it was shown", async () => {
  const app = await project({ [en]: { a: "One", b: "Two" }, [de]: {} });
  await app.fill();
  const review = await startReview(app.root);
  const { rows } = await review.view();
  app.write(en, { a: "First", b: "Two" });
  app.write(de, { a: "[DE] One", b: "Zwei" });
  const before = app.snapshot();
  const refused = { written: 0, refusals: [{ reason: "It was changed meanwhile.", count: 2 }] };
  expect(await review.ask("approve", { rows })).toMatchObject(refused);
  expect(await review.ask("retranslate", { rows, replacesPerson: false })).toMatchObject(refused);
  expect((await review.ask("edit", { ...rows[0], text: "Eins" })).conflict.source.runs).toEqual(["First"]);
  expect((await review.ask("retranslate", { rows, replacesPerson: true })).status).toBe(400);
  expect(app.snapshot()).toEqual(before);

  app.write(de, "{\n<<<<<<< HEAD\n");
  expect((await review.ask("edit", { ...rows[1], text: "Zwo" })).refusal).toMatch(/^locales\/de.json:2: /);
});

test("follows a ledger that another run changes between its own writes", async () => {
  const files = { "A.resx": resx({ a: "One", b: "Two" }), "A.de.resx": resx({}), "B.resx": resx({ c: "Three" }) };
  const app = await project(files);
  await app.fill();
  const review = await startReview(app.root);
  const states = async () => (await review.view()).rows.map(({ state }: { state: string }) => state);
  const { rows } = await review.view();
  await review.ask("approve", { rows: [rows[0]] });
  expect(await states()).toEqual(["human", "machine", "machine"]);
  await locsync(app.root, ["approve", "c"]);
  await Promise.all([review.ask("approve", { rows: [rows[1]] }), review.view()]);
  expect(await states()).toEqual(["human", "human", "human"]);
  expect(await app.coverage("de")).toMatchObject({ human: 3 });
});

test("keeps a text that a person saves while its retranslation is in flight", async () => {
  const fault = (_: unknown, index: number) => void (index === 1 && app.write(de, { a: "Eins" }));
  const app = await project({ [en]: { a: "One" }, [de]: {} }, {}, { fault });
  await app.fill();
  const review = await startReview(app.root);
  expect((await review.ask("retranslate", { rows: (await review.view()).rows, replacesPerson: false })).written).toBe(
    0,
  );
  expect(app.json(de)).toEqual({ a: "Eins" });
});

test("sends nothing where a fill has grown past what was agreed, and keeps to its catalog", async () => {
  const app = await project({
    "A.resx": resx({ a: "One" }),
    "A.de.resx": resx({}),
    "B.resx": resx({ b: "Two" }),
    "B.de.resx": resx({}),
  });
  const review = await startReview(app.root);
  const scope = { culture: "de", catalog: (await review.view()).catalogs[0].id };
  const { characters } = await review.ask("estimateFill", scope);
  app.write("A.resx", resx({ a: "One", c: "Three" }));
  expect(await review.ask("fill", { ...scope, characters })).toMatchObject({ isDone: false, characters: 8 });
  expect(app.sent()).toEqual([]);
  expect(await review.ask("fill", { ...scope, characters: 8 })).toMatchObject({ isDone: true, texts: 2, failed: 0 });
  expect(app.sent().sort()).toEqual(["One", "Three"]);
});

test("stops a fill when asked, and then takes another", async () => {
  const app = await project(
    { [en]: { a: "One" }, [de]: {} },
    {},
    { fault: (_, index) => (index === 0 ? "hang" : undefined) },
  );
  const review = await startReview(app.root);
  const fill = () => review.ask("fill", { ...everything, characters: 3 });
  const first = fill();
  await until(() => expect(app.sent()).toHaveLength(1));
  expect((await fill()).error).toContain("under way");
  await review.ask("stop");
  expect(await first).toMatchObject({ texts: 0, failed: 1 });
  expect(await fill()).toMatchObject({ texts: 1 });
});

test("caches a reply that arrives after Stop", async () => {
  const service = new EventEmitter();
  const fault = () => once(service, "answer").then(() => undefined);
  const app = await project({ [en]: { a: "One" }, [de]: {} }, {}, { fault });
  const review = reviewOf(app.root);
  const stopped = review.fill({ ...everything, characters: 3 });
  await until(() => expect(app.sent()).toHaveLength(1));
  await review.stop({});
  expect(await stopped).toMatchObject({ texts: 0 });
  service.emit("answer");
  await until(async () => expect(await review.estimateFill(everything)).toMatchObject({ texts: 1, characters: 0 }));
  await review.fill({ ...everything, characters: 0 });
  expect([app.json(de), app.sent()]).toEqual([{ a: "[DE] One" }, ["One"]]);
});

test.skipIf(process.platform === "win32")(
  "waits for another run's lock, and finishes its write before it stops",
  async () => {
    const app = await project({ [en]: { a: "One" }, [de]: {} });
    const review = await startReview(app.root);
    const lock = await lockProject(app.root, () => {});
    const saved = review.ask("edit", { ...(await review.view()).rows[0], text: "Eins" });
    await until(async () => expect((await review.ask("pulse")).isWaiting).toBe(true));
    review.child.kill("SIGINT");
    await until(() => expect(review.output.stderr).toContain("Stopping"));
    lock?.release();
    expect(await saved).toEqual({ status: 200 });
    expect((await review.done).code).toBe(0);
    expect(app.json(de)).toEqual({ a: "Eins" });
  },
);

test("saves a browser's line ends as the source's, and refuses what no file should hold", async () => {
  const app = await project({ [en]: { a: "One\r\nTwo" }, [de]: {} });
  const review = await startReview(app.root);
  const [row] = (await review.view()).rows;
  for (const text of ["", "\ud83d"]) expect((await review.ask("edit", { ...row, text })).refusal).toBeDefined();
  await review.ask("edit", { ...row, text: "Eins\nZwei" });
  expect(app.json(de)).toEqual({ a: "Eins\r\nZwei" });
});

test("lets a person, and no machine, hide a parent culture's text", async () => {
  const app = await project({
    "A.resx": resx({ car: "Car" }),
    "A.es.resx": resx({ car: "Coche" }),
    "A.es-MX.resx": resx({}),
  });
  const review = await startReview(app.root);
  const { rows } = await review.view({ state: "inherited" });
  expect((await review.ask("retranslate", { rows, replacesPerson: true })).refusals[0].reason).toContain(
    "parent culture",
  );
  await review.ask("edit", { ...rows[0], text: "Carro" });
  expect(app.read("A.es-MX.resx")).toBe(resx({ car: "Carro" }));
});
