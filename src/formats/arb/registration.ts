import type { FormatRegistration } from "../registration.ts";

export const arb: FormatRegistration = {
  name: "arb",
  extensions: [".arb"],
  layouts: [
    {
      patterns: ["**/{culture}.arb", "**/{name}_{culture}.arb", "**/{name}.{culture}.arb"],
      needsCulture: true,
    },
  ],
  usesUnderscore: true,
  load: async () => (await import("./arb.ts")).arb,
};
