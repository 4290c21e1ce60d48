import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { locsync } from "../support/cli.ts";
import { project } from "../support/project.ts";
import { startWatch, until } from "../support/watch.ts";

const files = { "locales/en/common.json": { cart: { title: "Cart" } }, "locales/de/common.json": {} };

async function start(...parameters: [settings?: object, service?: Parameters<typeof project>[2]]) {
  const app = await project(files, ...parameters);
  const watch = await startWatch(app.root, ["--port", "0"]);
  await watch.idle();
  return { app, watch };
}

async function send(url: string, method: string, body: string, headers: Record<string, string> = {}) {
  const [response] = await once(request(url, { method, headers }).end(body), "response");
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test("a reported key goes into the source and every target, and the answer can wait for its texts", async () => {
  const { app, watch } = await start();
  const { keys } = await watch.post("/missing?wait", [{ key: "cart.pay", text: "Pay now" }, { key: "cart.title" }]);
  expect(keys).toMatchObject([
    { key: "cart.pay", state: "known", texts: { de: { cart: { pay: "[DE] Pay now" } } } },
    { key: "cart.title", state: "known" },
  ]);
  expect(app.json("locales/en/common.json")).toEqual({ cart: { title: "Cart", pay: "Pay now" } });
  expect(watch.output.stdout).toContain('added "cart.pay" in locales/{culture}/common.json: de\n');

  const form = { "content-type": "application/x-www-form-urlencoded" };
  await send(`${watch.origin}/locales/add/de/account?wait`, "POST", "sign.in=Sign%20in", form);
  expect(app.json("locales/de/account.json")).toEqual({ sign: { in: "[DE] Sign in" } });
  expect(await watch.status()).toMatchObject({ queue: 0, counts: { added: 2, written: 3 }, errors: [] });
});

test("personal, dynamic and textless keys are listed, and neither sent nor written", async () => {
  const { app, watch } = await start();
  const reasons = {
    "Hello ann@example.com": "personal",
    "Token eyJhbGciOiJIUzI1NiJ9.e30": "personal",
    "Order 0b0f6a3e-7d1c-4a55-9d6e-3c1f4a2b5e77": "dynamic",
    "Row 17 is wrong": "dynamic",
    "Row 18 is wrong": "dynamic",
    "Row 19 is wrong": "dynamic",
    "cart.coupon": "no-text",
  };
  await watch.post(
    "/missing?wait",
    Object.keys(reasons).map((key) => ({ key })),
  );
  const { held } = await watch.status();
  expect(Object.fromEntries(held.map(({ key, reason }) => [key, reason]))).toEqual(reasons);
  await watch.says('held back "cart.coupon"');
  expect((await watch.post("/missing?wait", { key: "Row 20 is wrong" })).keys).toMatchObject([{ state: "held" }]);
  expect(app.sent()).toEqual(["Cart"]);
  expect(JSON.stringify(app.snapshot())).not.toMatch(/ann@example|eyJhbG/);

  await watch.post("/missing?wait", { key: "cart.coupon", text: "Coupon" });
  expect(app.json("locales/de/common.json").cart.coupon).toBe("[DE] Coupon");
});

test("bad requests get a 4xx with the reason, and change nothing", async () => {
  const { app, watch } = await start();
  const before = app.snapshot();
  const good = '{"key":"Hello there"}';
  const cases: [string, string, number, string, Record<string, string>?][] = [
    ["POST /missing", good, 403, "Host", { host: "shop.example" }],
    ["GET /status", "", 403, "Host", { host: "localhost.shop.example" }],
    ["POST /missing", good, 403, "Origin", { origin: "https://shop.example" }],
    ["POST /missing", good, 403, "Origin", { origin: "null" }],
    ["POST /missing", "{", 400, "not JSON"],
    ["POST /missing", "[null]", 400, "must be"],
    ["POST /missing", '{"key":5}', 400, "must be a string"],
    ["POST /missing", `[${good},{"key":" "}]`, 400, "empty"],
    ["POST /missing", JSON.stringify({ key: "a ".repeat(1001) }), 400, "over 2000 characters"],
    ["POST /missing", JSON.stringify({ key: "a".repeat(2_000_000) }), 413, "bytes"],
    ["POST /missing", '{"key":"Hi there","catalog":"../../out"}', 400, "catalog"],
    ["POST /missing", '{"key":"Hi there","catalog":"C:\\\\out"}', 400, "catalog"],
    ["POST /missing", '{"key":"Hi there","culture":"../de"}', 400, "culture"],
    ["POST /locales/add/de/..%2F..%2Fout", '{"a":"b"}', 400, "catalog"],
    ["POST /locales/add/de/%E0", '{"a":"b"}', 400, "percent"],
    ["POST /locales/add/de/common", '["a"]', 400, "default text"],
    ["GET /missing", "", 405, "POST"],
    ["GET /other", "", 404, "route"],
  ];
  for (const [line, body, status, reason, headers] of cases) {
    const [method = "", path] = line.split(" ");
    const answer = await send(watch.origin + path, method, body, headers);
    expect([line, answer.status, JSON.parse(answer.body).error]).toEqual([
      line,
      status,
      expect.stringContaining(reason),
    ]);
  }
  await watch.idle();
  expect(app.snapshot()).toEqual(before);

  const page = { origin: "http://localhost:5173", "access-control-request-method": "POST" };
  expect(await send(`${watch.origin}/missing`, "OPTIONS", "", page)).toMatchObject({
    status: 204,
    headers: { "access-control-allow-origin": page.origin },
  });
});

test("new keys are capped by the minute, and repeats are free", async () => {
  const { app, watch } = await start({ watch: { newKeysPerMinute: 2 } });
  const repeats = Array.from({ length: 900 }, (_, index) => ({
    key: ["One more", "And another", "cart.title"][index % 3],
  }));
  expect((await watch.post("/missing?wait", repeats)).status).toBe(200);
  expect(await watch.post("/missing", { key: "Too many" })).toMatchObject({
    status: 429,
    error: expect.stringContaining("newKeysPerMinute"),
  });
  expect(app.sent()).toEqual(["Cart", "One more", "And another"]);
});

test("with translate off, keys are added and no service is needed", async () => {
  const app = await project(files, { providers: undefined, watch: { translate: false, port: 0 } });
  const watch = await startWatch(app.root);
  await watch.post("/missing?wait", { key: "cart.pay", text: "Pay" });
  expect(app.json("locales/en/common.json").cart.pay).toBe("Pay");
  expect(app.json("locales/de/common.json")).toEqual({});
});

test("a key with no source file to hold it survives an outage and a killed daemon", async () => {
  let isDown = true;
  const fault = () => (isDown ? { status: 456, body: { message: "Quota exceeded" } } : undefined);
  const app = await project(
    { "locales/de.json": { "Good day": "Guten Tag" } },
    { resources: [{ path: "locales/{culture}.json" }] },
    { fault },
  );
  const first = await startWatch(app.root, ["--port", "0"]);
  expect((await first.post("/missing?wait", { key: "Good night" })).keys).toMatchObject([{ state: "queued" }]);
  expect(JSON.stringify((await first.status()).errors)).toMatch(/quota/i);
  first.child.kill("SIGKILL");
  await first.done;

  isDown = false;
  await startWatch(app.root);
  await until(() =>
    expect(app.json("locales/de.json")).toEqual({ "Good day": "Guten Tag", "Good night": "[DE] Good night" }),
  );
});

test("a port that is taken is named", async () => {
  const app = await project(files);
  const { code, stderr } = await locsync(app.root, ["watch", "--port", new URL(app.deepl.url).port]);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining("another program uses it") });
  expect(app.sent()).toEqual([]);
});
