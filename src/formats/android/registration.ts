import type { FormatRegistration } from "../registration.ts";

export const android: FormatRegistration = {
  name: "android",
  extensions: [".xml"],
  layouts: [
    {
      patterns: ["**/values-{culture}/{name}.xml"],
      accepts: ({ template, cultures, hasNeutral }) =>
        hasNeutral &&
        (cultures > 0 || /(strings|plurals)[^/]*$/i.test(template)) &&
        !/do_?not_?translate/i.test(template),
    },
  ],
  recognises: (text, path) =>
    /<resources[\s>]/.test(text) && /(^|\/)values[^/]*\/[^/]+$/.test(path) && /<(string|plurals)[\s-]/.test(text),
  load: async () => (await import("./android.ts")).android,
};
