import { apertiumCommand } from "./apertiumCommand.ts";
import type { ProviderFactory } from "./factory.ts";
import type { Http } from "./http.ts";
import { bareLanguage } from "./languages.ts";
import { ProviderError } from "./ProviderError.ts";
import type { Provider } from "./provider.ts";
import { errorOf, field } from "./response.ts";

export const apertium: ProviderFactory = ({ baseUrl }, http) => ({
  masks: ["number", "token", "pieces"],
  deterministic: true,
  language: bareLanguage,
  ...(baseUrl ? apy(baseUrl, http) : apertiumCommand()),
});

function apy(baseUrl: string, http: Http): Pick<Provider, "destination" | "limits" | "translate"> {
  return {
    destination: new URL(baseUrl).host,
    // Words cross any separator that `q` can hold, so texts go singly. A busy APY silently drops what follows
    // its tenth piece of 500 to 1,000 characters.
    limits: { texts: 1, bytes: 4000, concurrency: 4 },
    async translate({ texts: [q = ""], source, target, signal }) {
      const response = await http.request({
        method: "POST",
        url: `${baseUrl}/translate`,
        headers: { "content-type": "application/x-www-form-urlencoded" },
        body: String(new URLSearchParams({ q, langpair: `${source}|${target}`, markUnknown: "no", format: "txt" })),
        signal,
      });
      const reply = field(response.json, "responseData", "translatedText");
      if (response.status === 200 && typeof reply === "string") return [reply];
      const explanation = field(response.json, "explanation");
      if (response.status === 400 && /pair/.test(String(explanation))) {
        throw new ProviderError("language", String(explanation));
      }
      throw errorOf(response, explanation);
    },
  };
}
