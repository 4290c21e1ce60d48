import { attachVueI18n, type VueI18n } from "./browser/attachVueI18n.ts";
import type { LocsyncOptions } from "./browser/Reporter.ts";

export interface VueI18nOptions extends LocsyncOptions {
  /** The catalog that new keys go into, where the project has several. */
  readonly catalog?: string;
}

/**
 * For development: reports the keys that vue-i18n lacks to `locsync watch`, and shows their translations.
 * Call it before `app.use(i18n)`.
 */
export default function locsync<Instance extends VueI18n>(i18n: Instance, { url, catalog }: VueI18nOptions): Instance {
  attachVueI18n(i18n, () => url, catalog);
  return i18n;
}
