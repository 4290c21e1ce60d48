import { type DaemonUrl, Reporter } from "./Reporter.ts";

/** What `createI18n` returns, in either of its modes. */
export interface VueI18n {
  readonly global: object;
}

type MissingHandler = (locale: string, key: string, instance?: unknown, type?: string) => unknown;

/** As much of the global composer as the plug-in uses. */
interface Composer {
  readonly locale: { readonly value: string };
  readonly availableLocales: readonly string[];
  t(...args: unknown[]): string;
  getMissingHandler(): MissingHandler | null;
  setMissingHandler(handler: MissingHandler): void;
  getLocaleMessage(locale: string): object;
  setLocaleMessage(locale: string, texts: object): void;
  mergeLocaleMessage(locale: string, texts: object): void;
}

export function attachVueI18n({ global }: VueI18n, url: DaemonUrl, catalog?: string): Reporter {
  // The legacy API is a layer over a composer.
  const composer = ((global as { __composer?: object }).__composer ?? global) as Composer;
  const reporter = new Reporter(url, {
    catalogs: () => [catalog ?? ""],
    // Applications load a locale lazily unless it is available, so only those that are in use get texts.
    languages: () => [...composer.availableLocales, composer.locale.value],
    merge: (locale, _, texts) => composer.mergeLocaleMessage(locale, texts),
    redraw() {
      // Vue does not track the look-up of a nested key that is missing, but does track each locale's messages as a whole.
      for (const locale of composer.availableLocales) {
        composer.setLocaleMessage(locale, { ...composer.getLocaleMessage(locale) });
      }
    },
  });

  // The missing handler is not told the default text, so `t` notes it for the length of its call.
  let call: { readonly key: unknown; readonly text: string | undefined; isMissing: boolean } | undefined;
  const { t } = composer;
  composer.t = (...args) => {
    const [key, outer] = [args[0], call];
    const own = { key, text: defaultTextOf(args), isMissing: false };
    call = own;
    try {
      return t(...args);
    } finally {
      call = outer;
      if (typeof key === "string" && own.text !== undefined && !own.isMissing) {
        reporter.report({ key, catalog, text: own.text, exists: true });
      }
    }
  };

  const earlier = composer.getMissingHandler();
  composer.setMissingHandler((locale, key, instance, type) => {
    if (type === undefined || type === "translate") {
      const own = call?.key === key ? call : undefined;
      if (own) own.isMissing = true;
      reporter.report({ key, catalog, text: own?.text });
    }
    return earlier?.(locale, key, instance, type);
  });
  return reporter;
}

/** `t(key, "Text")`, `t(key, values, "Text")` or `t(key, values, { default: "Text" })`. */
function defaultTextOf([, second, third]: readonly unknown[]): string | undefined {
  const texts = [second, third, (third as { default?: unknown } | undefined)?.default];
  return texts.find((each): each is string => typeof each === "string");
}
