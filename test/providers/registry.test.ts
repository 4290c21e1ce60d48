import { expect, test } from "vitest";
import { checkProviderType, providerChoices, providersInEnvironment, providerTypes } from "../../providers/registry.ts";

test.each([
  ["depl", /Did you mean "deepl"/],
  ["ibm-watson", /withdrew .* 2024-12-10/],
  ["constructor", /The providers are deepl, /],
])("the type %s is explained", (type, message) => {
  expect(() => checkProviderType(type)).toThrow(message);
});

test("services in the environment are named by their variables, never their keys", () => {
  const providers = providersInEnvironment({ DEEPL_AUTH_KEY: "secret", MYMEMORY_API_KEY: " " });
  expect(providers).toEqual([{ type: "deepl", apiKey: "${DEEPL_AUTH_KEY}" }]);
});

test("the choices have a line for each provider", () => {
  expect(providerChoices().split("\n")).toEqual(providerTypes.map((type) => expect.stringContaining(type)));
});
