import { hasResourceName } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

const packOpening =
  /^\s*\[\s*\{(?=[^{}]*"en(?:[-_]\w+)?"\s*:)(?:\s*"[a-z]{2}(?:[-_]\w{2,4})?"\s*:\s*"(?:[^"\\]|\\.)*"\s*,?)+\s*\}/i;

export const veydlin: FormatRegistration = {
  name: "veydlin",
  extensions: [".json"],
  // A list of countries in several languages looks the same.
  layouts: [
    {
      patterns: ["**/{name}.json"],
      accepts: ({ template }) => hasResourceName(template) || /pack\.json$/i.test(template),
      opening: packOpening,
    },
  ],
  recognises: (text) => packOpening.test(text.slice(0, 4096)),
  load: async () => (await import("./inJson.ts")).veydlin,
};

export const lpack: FormatRegistration = {
  name: "lpack",
  extensions: [".lpack"],
  layouts: [{ patterns: ["**/{name}.lpack"] }],
  load: async () => (await import("./lpack.ts")).lpack,
};
