import { patternsOf } from "../kit/layouts.ts";
import type { FormatRegistration } from "../registration.ts";

export const qt: FormatRegistration = {
  name: "qt",
  extensions: [".ts"],
  isRecent: true,
  // `QTranslator` looks for `app_pt_BR.qm`.
  spelling: {
    paths: /_\{culture\}\.ts$/,
    write: (culture, siblings) =>
      siblings.some((each) => /[-_]/.test(each)) ? undefined : culture.replaceAll("-", "_"),
  },
  layouts: [
    {
      patterns: patternsOf(
        ["{name}_{culture}", "{culture}", "{name}.{culture}", "{name}-{culture}", "{culture}/{name}"],
        [".ts"],
      ),
      needsCulture: true,
      accepts: ({ cultures }) => cultures > 0,
    },
  ],
  recognises: (text) => /^\s*</.test(text) && /<TS[\s>]/.test(text.slice(0, 4000)),
  load: async () => (await import("./qt.ts")).qt,
};
