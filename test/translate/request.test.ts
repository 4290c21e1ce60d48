import { expect, onTestFinished, test } from "vitest";
import { deepl } from "../../providers/deepl.ts";
import { createHttp } from "../../providers/http.ts";
import { ProviderError } from "../../providers/ProviderError.ts";
import type { Query } from "../../src/translate/query.ts";
import { RetryPolicy } from "../../src/translate/RetryPolicy.ts";
import { request } from "../../src/translate/request.ts";
import { fakeDeepl } from "./setup.ts";

test("a request that gets no answer times out", async () => {
  const http = createHttp();
  onTestFinished(() => http.close());
  const provider = deepl((await fakeDeepl({ fault: () => "hang" })).settings, http);
  const query = { text: "Save", pair: { provider, source: "EN", target: "DE" }, markup: "text" } as Query;
  expect(await request([query], new AbortController().signal, 100)).toMatchObject({ failure: "timeout" });
});

test.each([
  ["timeout", 15_000],
  ["unreachable", 4000],
] as const)("a second slow failure of the kind %s sets the provider aside", (failure, time) => {
  const policy = new RetryPolicy();
  const judge = (count: number) =>
    policy.decide(new ProviderError(failure, "silent"), {
      count,
      elapsed: count * time,
      isHalf: false,
      isSingle: true,
    });
  expect([judge(1), judge(2)]).toEqual([{ retryIn: expect.any(Number) }, { setAside: "silent" }]);
});
