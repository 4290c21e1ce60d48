import { describe, expect, test, vi } from "vitest";
import type { ProviderSettings } from "../../../config/providerSettings.ts";
import { locsync, startLocsync } from "../../support/cli.ts";
import { hasRedis, startRedis } from "../../support/redis.ts";
import { scratch } from "../../support/scratch.ts";
import { busiest, fakeDeepl, fakeMyMemory, job, manyJobs, textsOf, translatorOf } from "../setup.ts";

/** A translator with a folder of its own, as on another machine. */
const machine = (provider: ProviderSettings, redis: string) => translatorOf([provider], undefined, { redis });

const checkout = (provider: ProviderSettings, texts: string[]) =>
  scratch({
    "translator.config.json": { providers: [provider], cache: "${REDIS_URL}" },
    "locales/en.json": Object.fromEntries(texts.map((text, index) => [`key${index}`, text])),
    "locales/de.json": {},
  });

describe.skipIf(!hasRedis())("with a real Redis", () => {
  test("four processes stay under one rate limit and send no text twice", async () => {
    const redis = await startRedis();
    const mymemory = await fakeMyMemory({ latency: 20 });
    const all = manyJobs(60).map(({ text }) => text);
    const shares = [0, 1, 2, 3].map((index) => [...all.slice(0, 12), ...all.slice(12 + index * 12, 24 + index * 12)]);
    const folders = shares.map((texts) => checkout({ ...mymemory.settings, requestsPerSecond: 10 }, texts));
    const runs = await Promise.all(folders.map(({ root }) => locsync(root, ["fill", "-q"], { REDIS_URL: redis.url })));
    expect(runs.map(({ code, stderr }) => [code, stderr])).toEqual(Array(4).fill([0, ""]));
    expect(folders.map((folder) => Object.values(folder.json("locales/de.json")))).toEqual(
      shares.map((texts) => texts.map((text) => `[de] ${text}`)),
    );
    expect(mymemory.sent().sort()).toEqual(all.sort());
    expect(busiest(mymemory.requests)).toBeLessThanOrEqual(10);
  });

  test("what a killed process had claimed is taken over", async () => {
    const redis = await startRedis();
    const deepl = await fakeDeepl({ fault: (_, index) => (index === 0 ? "hang" : undefined) });
    const env = { REDIS_URL: redis.url };
    const first = startLocsync(checkout(deepl.settings, ["Save"]).root, ["fill"], env);
    await vi.waitUntil(() => deepl.requests.length > 0, 30_000);
    first.child.kill("SIGKILL");
    await first.done;
    const [owner = ""] = redis.run("keys", "locsync:v1:owner:*");
    expect(Number(redis.run("pttl", owner))).toSatisfy((life: number) => life > 0 && life <= 10_000);
    redis.run("pexpire", owner, "500");
    const second = checkout(deepl.settings, ["Save"]);
    await locsync(second.root, ["fill"], env);
    expect(second.json("locales/de.json")).toEqual({ key0: "[DE] Save" });
  });

  test("machines share one budget for each key", async () => {
    const { url } = await startRedis();
    const mymemory = await fakeMyMemory();
    const provider = { ...mymemory.settings, budget: { day: 100 } };
    await (await machine(provider, url)).translate(manyJobs(3));
    const second = await (await machine(provider, url)).translate(manyJobs(5, "fr"));
    expect([mymemory.sent().length, second.warnings]).toEqual([5, [expect.stringContaining("budget")]]);
    await (await machine({ ...provider, apiKey: mymemory.key }, url)).translate(manyJobs(1, "it"));
    expect(mymemory.sent()).toHaveLength(6);
  });

  test("machines share the characters of a minute", async () => {
    const { url } = await startRedis();
    const deepl = await fakeDeepl();
    const provider = { ...deepl.settings, charactersPerMinute: 70 };
    await (await machine(provider, url)).translate(manyJobs(4));
    await (await machine(provider, url)).translate(manyJobs(1, "fr"), { signal: AbortSignal.timeout(1000) });
    expect(deepl.sent()).toHaveLength(4);
  });

  test("one machine's 429 holds the others back", async () => {
    const redis = await startRedis();
    const busy = { status: 429, headers: { "retry-after": "2" } };
    const deepl = await fakeDeepl({ fault: (_, index) => (index === 0 ? busy : undefined) });
    const [one, other] = [await machine(deepl.settings, redis.url), await machine(deepl.settings, redis.url)];
    const first = one.translate([job("Save")]);
    await vi.waitUntil(() => redis.run("keys", "*pause*").length > 0, 30_000);
    await Promise.all([first, other.translate([job("Open")])]);
    const [refused = 0, next = 0] = deepl.requests.map(({ at }) => at);
    expect(next - refused).toBeGreaterThan(1990);
  });

  test.each([
    ["a reply without its placeholder", JSON.stringify({ value: { reply: "Hallo {7}" } })],
    ["a reply that is no text", JSON.stringify({ value: { reply: 7 } })],
    ["garbage", "{]"],
  ])("%s in the shared cache is not used", async (_, value) => {
    const redis = await startRedis();
    const deepl = await fakeDeepl();
    await (await machine(deepl.settings, redis.url)).translate([job("Hello {0}")]);
    const keys = redis.run("keys", "locsync:v1:replies:*");
    expect(keys).toHaveLength(1);
    redis.run("set", keys[0] ?? "", value);
    const result = await (await machine(deepl.settings, redis.url)).translate([job("Hello {0}")]);
    expect([textsOf(result), result.warnings]).toEqual([["[DE] Hello {0}"], []]);
    expect(redis.run("keys", "*").join()).not.toContain(deepl.key);
  });

  test.each(["stop", "freeze"] as const)("after a %s midway, work goes on slowly, with a warning", async (end) => {
    const redis = await startRedis();
    const mymemory = await fakeMyMemory({
      fault: async (_, index) => void (index === 1 && (await redis[end]())),
    });
    const translator = await machine({ ...mymemory.settings, requestsPerSecond: 12, concurrency: 1 }, redis.url);
    const jobs = manyJobs(7);
    const result = await translator.translate(jobs);
    expect(textsOf(result)).toEqual(jobs.map(({ text }) => `[de] ${text}`));
    expect(result.warnings).toEqual([expect.stringMatching(/^Redis at redis:\/\/127.0.0.1:\d+ cannot be used/)]);
    expect(busiest(mymemory.requests.slice(2))).toBeLessThanOrEqual(3);
    await translator.translate(jobs);
    expect(mymemory.requests).toHaveLength(7);
  });

  test("a wrong password is named as such, and never shown", async () => {
    const { url } = await startRedis();
    const folder = checkout((await fakeDeepl()).settings, ["Save"]);
    const env = { REDIS_URL: url.replace("s3cret", "wr0ng") };
    const [filled, tested] = [await locsync(folder.root, ["fill"], env), await locsync(folder.root, ["doctor"], env)];
    expect([filled.code, tested.code]).toEqual([0, 1]);
    for (const output of [filled.stderr, tested.stdout]) expect(output).toContain("it refused the password");
    expect(JSON.stringify([filled, tested, folder.snapshot()])).not.toContain("wr0ng");
  });

  test("cache clear leaves the team's replies unless it is told otherwise, and then leaves all else", async () => {
    const redis = await startRedis();
    const { root } = checkout((await fakeDeepl()).settings, ["Save", "Open"]);
    const run = async (...args: string[]) => (await locsync(root, args, { REDIS_URL: redis.url })).stdout;
    await run("fill");
    expect(await run("cache", "clear")).toMatch(/^Removed 2 replies from .*\nredis:\S+ still holds 2 replies/);
    expect(await run("cache", "clear", "--shared")).toMatch(/\nRemoved 2 replies from redis:/);
    expect(redis.run("keys", "*").map((key) => key.split(":")[2])).toEqual(["spent", "spent"]);
  });
});

test.each(["redis://:pa/ss@127.0.0.1:1", "redis://", "redsi://:pa/ss@127.0.0.1:1"])(
  "%s is a settings error that does not repeat it",
  async (url) => {
    const { root } = checkout((await fakeDeepl()).settings, ["Save"]);
    const { code, stderr } = await locsync(root, ["fill"], { REDIS_URL: url });
    expect([code, stderr]).toEqual([2, expect.stringContaining('"cache" must')]);
    expect(stderr).not.toContain("pa/ss");
  },
);
