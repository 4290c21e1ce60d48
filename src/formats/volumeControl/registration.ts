import { dataLayout, patternsOf } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

function volumeControl(
  name: string,
  extensions: readonly string[],
  load: FormatRegistration["load"],
): FormatRegistration {
  return {
    name,
    extensions,
    layouts: [
      {
        patterns: patternsOf(["{culture}.loc", "{culture}-{name}.loc", "{name}.{culture}.loc"], extensions),
        needsCulture: true,
      },
      dataLayout(extensions),
      { patterns: patternsOf(["{name}.loc"], extensions), opening: /^(?!.*\$LanguageName).*\bEnglish\b/s },
    ],
    recognises: (text, path) =>
      /(^|\/)[a-z]{2}(-[^/]*)?\.loc\.\w+$/.test(path) ||
      /\$LanguageName["']?\s*:/i.test(text) ||
      (/\.loc\.\w+$/i.test(path) && /\bEnglish\b/.test(text)),
    load,
  };
}

export const volumeControlJson: FormatRegistration = volumeControl(
  "volume-control",
  [".json"],
  async () => (await import("./inJson.ts")).volumeControlJson,
);

export const volumeControlYaml: FormatRegistration = volumeControl(
  "volume-control-yaml",
  [".yml", ".yaml"],
  async () => (await import("./inYaml.ts")).volumeControlYaml,
);
