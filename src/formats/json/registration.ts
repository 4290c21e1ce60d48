import { countNonTexts } from "../kit/countNonTexts.ts";
import { dataLayout } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

export const json: FormatRegistration = {
  name: "json",
  extensions: [".json", ".jsonc"],
  layouts: [dataLayout([".json", ".jsonc"])],
  countNonTexts: async (text) => countNonTexts((await import("../kit/json/parseJson.ts")).parseJson(text).root),
  // A browser finds a web extension's `pt_BR`, and not `pt-BR`.
  spelling: { paths: /(^|\/)_locales\/\{culture\}\//, write: (culture) => culture.replaceAll("-", "_") },
  nestsKeys: true,
  load: async () => (await import("./json.ts")).json,
};
