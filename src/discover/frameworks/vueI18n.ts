import type { Framework } from "./framework.ts";

/** From version 9, which version 8 of Nuxt's module brings, `@`, `|` and braces are syntax in every message. */
export const vueI18n: Framework = {
  defaults:
    ({ nearest }) =>
    (template) => {
      if (!/\.(?:json[c5]?|ya?ml|[cm]?[jt]s)$/i.test(template) || template.includes("_locales/")) return undefined;
      const [, name, range = ""] =
        /"(vue-i18n|@nuxtjs\/i18n)"\s*:\s*"([^"]*)"/.exec(nearest("package.json", template)) ?? [];
      if (!name) return undefined;
      // A range with no number, such as `catalog:` or `latest`, means a current one.
      const major = Number(/\d+/.exec(range.replace(/^npm:.*@/, ""))?.[0] ?? Number.POSITIVE_INFINITY);
      return major >= (name === "vue-i18n" ? 9 : 8) ? { syntax: "vue-i18n" } : undefined;
    },
};
