import { countNonTexts } from "../kit/countNonTexts.ts";
import { holdsTexts, usualPatterns } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

export const yaml: FormatRegistration = {
  name: "yaml",
  extensions: [".yml", ".yaml"],
  layouts: [{ patterns: usualPatterns([".yml", ".yaml"]), needsCulture: true, accepts: holdsTexts }],
  countNonTexts: async (text) => countNonTexts((await import("../kit/yaml/parseYaml.ts")).parseYaml(text).root),
  nestsKeys: true,
  load: async () => (await import("./yaml.ts")).yaml,
};
