import type { Entry } from "../../catalog/entry.ts";

const settingKeys =
  /^(?:(?:date|time|datetime)\.formats\.|date\.order\.|i18n\.|number\.(?:.+\.)?(?:format\.|(?:negative_)?format$))/;

/** Rails keeps patterns and options among its texts. `:name` is a symbol, which points at another key. */
export function isRailsSetting({ key, text }: Entry): boolean {
  return (
    settingKeys.test(key.join(".")) ||
    /^:[\w.]+$/.test(text) ||
    /^(?:[^%\p{L}]*%[-_^]?[A-Za-z]){2,}[^%\p{L}]*$/u.test(text)
  );
}
