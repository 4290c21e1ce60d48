import { attachI18next, type I18next } from "./browser/attachI18next.ts";
import type { LocsyncOptions } from "./browser/Reporter.ts";

export type { I18next, LocsyncOptions };

export interface LocsyncPlugin {
  readonly type: "3rdParty";
  init(i18next: I18next): void;
}

/** An i18next plug-in for development. It reports missing keys to `locsync watch`, and shows their translations. */
export default function locsync({ url }: LocsyncOptions): LocsyncPlugin {
  return { type: "3rdParty", init: (i18next) => void attachI18next(i18next, () => url) };
}
