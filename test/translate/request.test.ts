import { expect, onTestFinished, test } from "vitest";
import { deepl } from "../../providers/deepl.ts";
import { createHttp } from "../../providers/http.ts";
import { ProviderError } from "../../providers/ProviderError.ts";
import { Health } from "../../src/translate/Health.ts";
import { request } from "../../src/translate/request.ts";
import { fakeDeepl } from "./setup.ts";

test("a request that gets no answer times out", async () => {
  const http = createHttp();
  onTestFinished(() => http.close());
  const provider = deepl((await fakeDeepl({ fault: () => "hang" })).settings, http);
  const pair = { source: "EN", target: "DE" };
  const unit = { text: "Save", pair, markup: "text" as const, context: undefined, group: "", id: "", culture: "de" };
  const impatient = { ...provider, limits: { ...provider.limits, timeout: 100 } };
  expect(await request(impatient, [unit], new AbortController().signal)).toMatchObject({ failure: "timeout" });
});

test.each([
  ["timeout", 15_000],
  ["unreachable", 4000],
] as const)("a second slow failure of the kind %s sets the provider aside", (failure, time) => {
  const health = new Health();
  const judge = (count: number) =>
    health.judge(new ProviderError(failure, "silent"), { count, elapsed: count * time, isHalf: false, isSingle: true });
  expect([judge(1), judge(2)]).toEqual([{ retryIn: expect.any(Number) }, { setAside: "silent" }]);
});
