import type { FormatRegistration } from "../registration.ts";

// Android finds these three under their former codes.
const formerCodes = new Map(Object.entries({ iw: "he", in: "id", ji: "yi" }));

const inResources = /(?:^|\/)(?:values[^/]*|(?:moko-resources|MR)\/[^/]+)\/[^/]+$/;
// Kotlin's moko-resources keeps such files in a folder for each culture, and the source in `base`.
const inMoko = /(?:^|\/)(?:moko-resources|MR)\/\{culture\}\//;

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
    { patterns: ["**/moko-resources/{culture}/{name}.xml", "**/MR/{culture}/{name}.xml"], needsCulture: true },
  ],
  recognises: (text, path) =>
    /<resources[\s>]/.test(text) && inResources.test(path) && /<(string|plurals)[\s-]/.test(text),
  sourceOf(template, files) {
    const source = template.replace("{culture}", "base");
    return inMoko.test(template) && files.read(source) !== undefined ? source : undefined;
  },
  neutralLacks: /(?<=values)-\{culture\}/i,
  spelling: {
    paths: /(?:values-|moko-resources\/)\{culture\}/,
    read: (spelling) => formerCodes.get(spelling),
    write: qualifierOf,
  },
  load: async () => (await import("./android.ts")).android,
};
