import { type DaemonUrl, Reporter } from "./Reporter.ts";

type MissingKeyHandler = (
  languages: readonly string[],
  namespace: string,
  key: string,
  text: string,
  ...rest: never[]
) => void;

/** As much of an i18next instance as the plug-in uses. */
export interface I18next {
  readonly options: { saveMissing?: boolean; updateMissing?: boolean; missingKeyHandler?: false | MissingKeyHandler };
  readonly language: string;
  readonly languages: readonly string[];
  readonly store: { readonly data: object };
  addResourceBundle(language: string, namespace: string, texts: object, deep: boolean, overwrite: boolean): unknown;
  exists(key: string, options: Record<string, unknown>): boolean;
  emit(event: string, ...args: unknown[]): void;
}

/** The options of one call of `t`. */
type CallOptions = Readonly<Record<string, unknown>>;

const pluralSuffix = /(?:_ordinal)?_(zero|one|two|few|many|other)$/;

export function attachI18next(i18next: I18next, url: DaemonUrl): Reporter {
  const reporter = new Reporter(url, {
    catalogs: () => [...new Set(Object.values(i18next.store.data).flatMap((bundles) => Object.keys(bundles)))],
    // A bundle for a language that is not loaded would make i18next think that it is, and never fetch it.
    languages: () => [...Object.keys(i18next.store.data), ...i18next.languages],
    merge: (language, namespace, texts) => i18next.addResourceBundle(language, namespace, texts, true, true),
    // The event on which react-i18next, i18next-vue and most pages draw again.
    redraw: () => i18next.emit("languageChanged", i18next.language),
  });

  const { saveMissing, updateMissing, missingKeyHandler } = i18next.options;
  const earlier = saveMissing && missingKeyHandler;
  i18next.options.saveMissing = true;
  // The handler is then called for a key that exists too, where its default is not the text that is shown.
  i18next.options.updateMissing = true;
  i18next.options.missingKeyHandler = (languages, catalog, key, text, ...rest) => {
    const [isUpdate, options = {}] = rest as unknown as [boolean?, CallOptions?];
    // i18next calls it an update too where a missing plural has no default for the present count.
    const spelled = options.count === undefined ? key : key.replace(pluralSuffix, "");
    const ns = [catalog, options.ns ?? []].flat();
    const exists = isUpdate && i18next.exists(spelled, { ...options, ns, nsSeparator: false });
    if (earlier && updateMissing) earlier(languages, catalog, key, text, ...rest);
    else if (earlier && !exists) earlier(languages, catalog, key, text, ...([false, options] as never[]));
    const stated = formDefault(key, options) ?? text;
    const culture = languages[0];
    reporter.report({ key, catalog, culture, text: typeof stated === "string" ? stated : undefined, exists });
  };
  return reporter;
}

/** For a plural form with no default of its own, i18next passes that of the present count, though it shows the plain one. */
function formDefault(key: string, options: CallOptions): unknown {
  const [suffix, category] = pluralSuffix.exec(key) ?? [];
  if (!suffix || options.count === undefined) return undefined;
  return options[`defaultValue${suffix}`] ?? options[`defaultValue_${category}`] ?? options.defaultValue;
}
