import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import type { ProviderSettings } from "../../config/providerSettings.ts";
import { hasApertium } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { hasApy, startApy } from "../support/servers/apy.ts";
import { job, textsOf, translate } from "../translate/setup.ts";

const installed = hasApertium();

function behavesLikeApertium(settings: () => ProviderSettings) {
  const spanish = async (...texts: string[]) => {
    const jobs = texts.map((text) => job(text, "es"));
    return textsOf(await translate([settings()], jobs));
  };

  test("it translates around placeholders", async () => {
    expect(await spanish("You have {0} new messages")).toEqual(["Tienes {0} mensajes nuevos"]);
  });

  test("no word moves to a neighbouring text", async () => {
    expect(await spanish("Mr", "House", "The red", "Dog")).toEqual(["Señor", "Casa", "El rojo", "Perro"]);
  });

  test("the characters of its stream format come through", async () => {
    const marks = "[ ] \\ / ^ $ @ < ~ + é";
    expect(await spanish(`House ${marks} dog.`)).toEqual([`Casa ${marks} perro.`]);
  });

  test("a pair that is not installed fails alone", async () => {
    const result = await translate([settings()], [job("House", "ja"), job("House", "es-MX")]);
    expect([textsOf(result), result.warnings]).toEqual([[expect.stringContaining("not installed"), "Casa"], []]);
  });
}

describe.runIf(installed)("the apertium command", () => {
  behavesLikeApertium(() => ({ type: "apertium" }));
});

describe.runIf(installed && hasApy())("APY", () => {
  let apy: Awaited<ReturnType<typeof startApy>>;
  beforeAll(async () => {
    apy = await startApy();
  });
  afterAll(() => apy.close());
  behavesLikeApertium(() => ({ type: "apertium", baseUrl: apy.url }));
});

test("an absent command is one warning that says what to do", async () => {
  vi.stubEnv("PATH", scratch().root);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { warnings } = await translate([{ type: "apertium" }], [job("House", "es")]);
  expect(warnings).toEqual([expect.stringMatching(/not installed; install it/)]);
});
