import type { Framework } from "./framework.ts";
import { pathIn } from "./settingsText.ts";

// Rails and its commonest gems have the English for these, so an application's `en.yml` lacks them.
const builtInKeys =
  /^(?:date|time|datetime|number|support|errors|helpers|activerecord|activemodel|attributes|i18n|devise|doorkeeper|simple_form|will_paginate|views\.pagination)\./;

export const rails: Framework = {
  fileNames: /^(?:application|locales?|i18n)\.rb$/,

  read({ file, text }) {
    const config = /^(?:.*\/)?config(?=\/(?:initializers\/)?[^/]+$)/.exec(file)?.[0];
    if (config === undefined) return [];
    const code = text.replace(/#.*/g, "");
    const defaultCulture = /\.default_locale\s*=\s*:?["']?([a-z]{2}[\w-]*)["']?\s*$/m.exec(code)?.[1];
    // `[:en, "pt-BR"]` or `%i[en pt-BR]`. A list that code works out is left alone.
    const [, words, list] =
      /\.available_locales\s*=\s*(?:%[iw][[(]([^\])]*)[\])]|\[([^\]]*)\])(?:\.freeze)?\s*$/m.exec(code) ?? [];
    const isPlain = list !== undefined && !/[^\s,]/.test(list.replace(/:?["'][\w-]+["']|:\w+/g, ""));
    const cultures = (words ?? (isPlain ? list : ""))?.match(/[\w-]+/g) ?? undefined;
    const paths = ["{culture}.yml", "{name}.{culture}.yml"].map((name) => pathIn(config, `locales/**/${name}`));
    return [{ file, paths, defaultCulture, cultures, hasAllCultures: (cultures?.length ?? 0) > 1 }];
  },

  defaults:
    ({ nearest }) =>
    (template) =>
      /(^|\/)config\/locales\/.*\.yml$/.test(template) && nearest("Gemfile", template) ? { builtInKeys } : undefined,
};
