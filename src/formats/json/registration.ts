import { countNonTexts } from "../kit/countNonTexts.ts";
import { dataLayout } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

export const json: FormatRegistration = {
  name: "json",
  extensions: [".json", ".jsonc"],
  layouts: [dataLayout([".json", ".jsonc"])],
  countNonTexts: async (text) => countNonTexts((await import("../kit/json/parseJson.ts")).parseJson(text).root),
  nestsKeys: true,
  load: async () => (await import("./json.ts")).json,
};
