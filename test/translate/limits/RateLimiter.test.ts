import { expect, onTestFinished, test, vi } from "vitest";
import { ProviderError } from "../../../providers/ProviderError.ts";
import { RateLimiter } from "../../../src/translate/limits/RateLimiter.ts";
import { fakeDeepl, manyJobs, translatorOf } from "../setup.ts";

// Vitest's clock does not reach this module by itself.
vi.mock("node:timers/promises", async (original) => ({
  ...(await original()),
  setTimeout: (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds)),
}));

/** Makes the requests one after another on a simulated clock, and returns when each began. */
async function timesOf(limiter: RateLimiter, sizes: number[], answer: (now: number) => unknown = () => []) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const times: number[] = [];
  const request = async () => answer(times[times.push(performance.now()) - 1] ?? 0);
  const work = (async () => {
    for (const size of sizes) await limiter.paced(size, request, () => undefined);
  })();
  await vi.runAllTimersAsync();
  await work;
  return times;
}

test("characters are held to their limit in any minute", async () => {
  const times = await timesOf(new RateLimiter({ concurrency: 1, charactersPerMinute: 100 }), [60, 40, 1, 90, 10]);
  expect(times.map((time) => Math.floor(time / 60_000))).toEqual([0, 0, 1, 1, 2]);
});

test("after 429s the pace settles near what the service allows, and recovers when it allows more", async () => {
  const accepted: number[] = [];
  let refusals = 0;
  const times = await timesOf(new RateLimiter({ concurrency: 1 }), Array(400).fill(1), (now) => {
    if (accepted.length >= 200 || accepted.filter((time) => time > now - 1000).length < 5) return accepted.push(now);
    refusals++;
    return new ProviderError("busy", "too many requests");
  });
  expect(refusals).toBeLessThan(50);
  expect(accepted[199]).toBeLessThan(1.5 * 40_000);
  expect(times.at(-1)).toBe(times.at(-20));
});

test("a provider gets no more than its characters a minute, and a stop ends the wait", async () => {
  const stop = new AbortController();
  const deepl = await fakeDeepl();
  const translator = await translatorOf([{ ...deepl.settings, charactersPerMinute: 70 }]);
  const onProgress = (done: number) => done === 4 && setTimeout(() => stop.abort(), 200);
  await translator.translate(manyJobs(10), { signal: stop.signal, onProgress });
  expect(deepl.sent().join("")).toHaveLength(4 * 17);
});
