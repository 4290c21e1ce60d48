// Each service's official client talks to the server that the contract suite uses.
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { promptOf, replySchema } from "../../providers/models/prompt.ts";
import { bareEnvironment } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { amazonSecret, startAmazon } from "../support/servers/amazon.ts";
import { startAnthropic } from "../support/servers/anthropic.ts";
import { startAzure } from "../support/servers/azure.ts";
import { startDeepl } from "../support/servers/deepl.ts";
import { startGoogle } from "../support/servers/google.ts";
import { tidy } from "../support/servers/model.ts";
import { startOpenai } from "../support/servers/openai.ts";
import { serving } from "./setup.ts";

// The clients must find no key, proxy, profile or metadata service of the developer's, so they load after this.
beforeEach(() => {
  const { root } = scratch();
  for (const name of Object.keys(process.env)) if (!(name in bareEnvironment)) vi.stubEnv(name, undefined);
  for (const name of ["HOME", "USERPROFILE", "APPDATA"]) vi.stubEnv(name, root);
  vi.stubEnv("AWS_EC2_METADATA_DISABLED", "true");
  vi.stubEnv("METADATA_SERVER_DETECTION", "none");
  vi.stubEnv("AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED", "true");
  vi.stubEnv("NO_PROXY", "*");
  onTestFinished(() => void vi.unstubAllEnvs());
});

test("deepl-node", async () => {
  const { AuthorizationError, QuotaExceededError, Translator } = await import("deepl-node");
  const { url, key } = await serving("deepl", startDeepl({ quota: 10 }));
  const client = (sent = key) => new Translator(sent, { serverUrl: url, maxRetries: 0, sendPlatformInfo: false });
  const replies = await client().translateText(["Save", "Open"], "en", "de", {
    tagHandling: "xml",
    formality: "prefer_less",
  });
  expect(replies.map(({ text }) => text)).toEqual(["[DE] Save", "[DE] Open"]);
  expect((await client().getUsage()).character).toMatchObject({ count: 8, limit: 10 });
  await expect(client().translateText("Close", "en", "de")).rejects.toBeInstanceOf(QuotaExceededError);
  await expect(client("wrong").translateText("A", "en", "de")).rejects.toBeInstanceOf(AuthorizationError);
});

test("@azure-rest/ai-translation-text", async () => {
  const { default: createClient, isUnexpected } = await import("@azure-rest/ai-translation-text");
  const { url, key } = await serving("azure", startAzure());
  const client = createClient(url, { key, region: "westeurope" }, { allowInsecureConnection: true });
  const into = (to: string) =>
    client.path("/translate").post({ body: [{ text: "Save" }], queryParameters: { from: "en", to, textType: "html" } });
  const [good, bad] = [await into("de"), await into("xx")];
  expect([isUnexpected(good), good.body]).toEqual([false, [{ translations: [{ text: "[de] Save", to: "de" }] }]]);
  expect([isUnexpected(bad), bad.body]).toMatchObject([true, { error: { code: 400036 } }]);
});

test("@googleapis/translate", async () => {
  const { translate } = await import("@googleapis/translate");
  const { url, key } = await serving("google", startGoogle({ quota: 5 }));
  // A string as `auth` is an API key, which takes the place of any search for credentials.
  const { translations } = translate({ version: "v2", auth: key, rootUrl: url, retry: false });
  const send = () =>
    translations.translate(
      { requestBody: { q: ["Save"], source: "en", target: "de", format: "text" } },
      { rootUrl: url },
    );
  expect((await send()).data).toEqual({ data: { translations: [{ translatedText: "[de] Save" }] } });
  await expect(send()).rejects.toMatchObject({ status: 403, message: "Daily Limit Exceeded" });
});

test("@aws-sdk/client-translate", async () => {
  const { TranslateClient, TranslateTextCommand, UnsupportedLanguagePairException } = await import(
    "@aws-sdk/client-translate"
  );
  const { url, key } = await serving("amazon", startAmazon({ token: "test-token" }));
  const send = (TargetLanguageCode: string, secretAccessKey = amazonSecret) => {
    const credentials = { accessKeyId: key, secretAccessKey, sessionToken: "test-token" };
    const client = new TranslateClient({
      endpoint: url,
      region: "eu-west-1",
      credentials,
      defaultsMode: "standard",
      maxAttempts: 1,
    });
    onTestFinished(() => client.destroy());
    const Settings = { Formality: "FORMAL" } as const;
    return client.send(
      new TranslateTextCommand({ Text: "Save", SourceLanguageCode: "en", TargetLanguageCode, Settings }),
    );
  };
  expect((await send("de")).TranslatedText).toBe("[de] Save");
  await expect(send("xx")).rejects.toBeInstanceOf(UnsupportedLanguagePairException);
  await expect(send("de", "wrong")).rejects.toMatchObject({ name: "InvalidSignatureException" });
});

const signal = new AbortController().signal;
const { system, user, ids } = promptOf(
  { texts: ["Save"], source: "en", target: "de", markup: "text", signal },
  "default",
  0,
);
const answer = { translations: [{ id: ids[0], translation: "[de] Save" }] };

test("openai", async () => {
  const { AuthenticationError, OpenAI } = await import("openai");
  const { url, key } = await serving("openai", startOpenai({ quota: 5 }));
  const send = (apiKey = key) =>
    new OpenAI({ apiKey, baseURL: `${url}/v1`, maxRetries: 0 }).chat.completions.parse({
      model: "any",
      messages: [
        { role: "system", content: system },
        { role: "user", content: user },
      ],
      response_format: { type: "json_schema", json_schema: { name: "reply", strict: true, schema: replySchema } },
    });
  expect((await send()).choices[0]?.message.parsed).toEqual(answer);
  await expect(send()).rejects.toMatchObject({ status: 429, code: "insufficient_quota" });
  await expect(send("wrong")).rejects.toBeInstanceOf(AuthenticationError);
});

test("@anthropic-ai/sdk", async () => {
  const { Anthropic, AuthenticationError } = await import("@anthropic-ai/sdk");
  const { url, key } = await serving("anthropic", startAnthropic());
  // By default it sends a key as a bearer token. The API also takes it in x-api-key, which locsync uses.
  const send = (apiKey = key) =>
    new Anthropic({ apiKey, baseURL: url, maxRetries: 0 }).messages.create({
      model: "any",
      max_tokens: 1000,
      system,
      messages: [{ role: "user", content: user }],
      output_config: { format: { type: "json_schema", schema: replySchema } },
    });
  expect(await send()).toMatchObject({ content: [{ text: tidy(answer.translations) }], stop_reason: "end_turn" });
  await expect(send("wrong")).rejects.toBeInstanceOf(AuthenticationError);
});
