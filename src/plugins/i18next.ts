// Runs in browsers, so it imports nothing.

export interface LocsyncOptions {
  /** Where `locsync watch --port` listens: `http://localhost:7341`. */
  readonly url: string;
}

type MissingKeyHandler = (
  languages: readonly string[],
  namespace: string,
  key: string,
  text: string,
  ...rest: never[]
) => void;

/** As much of an i18next instance as the plug-in uses. */
export interface I18next {
  readonly options: { saveMissing?: boolean; missingKeyHandler?: false | MissingKeyHandler };
  readonly language: string;
  readonly languages: readonly string[];
  readonly store: { readonly data: object };
  addResourceBundle(language: string, namespace: string, texts: object, deep: boolean, overwrite: boolean): unknown;
  emit(event: string, ...args: unknown[]): void;
}

export interface LocsyncPlugin {
  readonly type: "3rdParty";
  init(i18next: I18next): void;
}

interface Miss {
  readonly key: string;
  readonly text?: string;
  readonly catalog: string;
  readonly culture?: string;
}

interface Answer {
  readonly state: string;
  readonly message?: string;
  /** By culture, nested as in the files. */
  readonly texts?: Record<string, object>;
}

const batchSize = 50;
const firstRetryMs = 1_000;
const lastRetryMs = 30_000;

/** An i18next plug-in for development. It reports missing keys to `locsync watch`, and shows their translations. */
export default function locsync({ url }: LocsyncOptions): LocsyncPlugin {
  return { type: "3rdParty", init: (i18next) => install(i18next, `${url.replace(/\/+$/, "")}/missing?wait`) };
}

function install(i18next: I18next, endpoint: string): void {
  const seen = new Set<string>();
  let waiting: Miss[] = [];

  const earlier = i18next.options.saveMissing && i18next.options.missingKeyHandler;
  i18next.options.saveMissing = true;
  i18next.options.missingKeyHandler = (languages, catalog, key, text, ...rest) => {
    if (earlier) earlier(languages, catalog, key, text, ...rest);
    if (key === "" || seen.has(`${catalog}\n${key}`)) return;
    seen.add(`${catalog}\n${key}`);
    const miss = { key, catalog, culture: languages[0], text: typeof text === "string" ? text : undefined };
    if (waiting.push(miss) === 1) setTimeout(flush, 0);
  };

  function flush(): void {
    for (let at = 0; at < waiting.length; at += batchSize) void report(waiting.slice(at, at + batchSize), firstRetryMs);
    waiting = [];
  }

  async function report(misses: readonly Miss[], retryMs: number): Promise<void> {
    let open = misses;
    try {
      // With no Content-Type of its own, the request needs no preflight.
      const response = await fetch(endpoint, { method: "POST", body: JSON.stringify(misses) });
      const { keys, error } = (await response.json()) as { keys?: Answer[]; error?: string };
      if (keys) open = take(misses, keys);
      else if (response.status < 500 && response.status !== 429) {
        // One bad key must not cost the others their turn.
        if (misses.length > 1) for (const miss of misses) void report([miss], retryMs);
        else warn(misses[0] as Miss, error);
        return;
      }
    } catch {
      // The daemon is not running yet, or is restarting.
    }
    if (open.length === 0) return;
    const timer: unknown = setTimeout(() => report(open, Math.min(retryMs * 2, lastRetryMs)), retryMs);
    // On a server, this must not keep the process alive.
    (timer as { unref?(): void }).unref?.();
  }

  /** Returns the misses that are still being translated. */
  function take(misses: readonly Miss[], answers: readonly Answer[]): Miss[] {
    let isChanged = false;
    for (const [index, miss] of misses.entries()) {
      const { state, message, texts = {} } = answers[index] as Answer;
      if (state === "held") warn(miss, message);
      // A bundle for a language that is not loaded would make i18next think that it is, and never fetch it.
      for (const language of new Set([...Object.keys(i18next.store.data), ...i18next.languages])) {
        const culture = Object.keys(texts).find((each) => fold(each) === fold(language));
        if (culture === undefined) continue;
        i18next.addResourceBundle(language, miss.catalog, texts[culture] as object, true, true);
        isChanged = true;
      }
    }
    // The event on which react-i18next, i18next-vue and most pages draw again.
    if (isChanged) i18next.emit("languageChanged", i18next.language);
    return misses.filter((_, index) => answers[index]?.state === "queued");
  }
}

function fold(language: string): string {
  return language.toLowerCase().replace(/_/g, "-");
}

function warn({ key }: Miss, reason = ""): void {
  // biome-ignore lint/suspicious/noConsole: the browser's console is the only place where a page can say this.
  console.warn("%s", `locsync did not add "${key}". ${reason}`);
}
