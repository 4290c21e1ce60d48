import type { FormatRegistration } from "../registration.ts";

// Android finds these three under their former codes.
const formerCodes = new Map(Object.entries({ iw: "he", in: "id", ji: "yi" }));

function qualifierOf(culture: string): string {
  if (!/^[a-z]{2}(-[A-Z]{2})?$/.test(culture)) return `b+${culture.replaceAll("-", "+")}`;
  const [language = "", region] = culture.split("-");
  const code = [...formerCodes].find(([, current]) => current === language)?.[0] ?? language;
  return region ? `${code}-r${region}` : code;
}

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
  neutralLacks: /(?<=values)-\{culture\}/i,
  spelling: { paths: /values-\{culture\}/, read: (spelling) => formerCodes.get(spelling), write: qualifierOf },
  load: async () => (await import("./android.ts")).android,
};
