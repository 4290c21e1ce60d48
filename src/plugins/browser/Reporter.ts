// The files of this folder run in browsers, so they import nothing from outside it.

export interface LocsyncOptions {
  /** Where `locsync watch --port` listens: `http://localhost:7341`. */
  readonly url: string;
}

/** The daemon's origin, once it is known. */
export type DaemonUrl = () => string | Promise<string>;

export interface Report {
  readonly key: string;
  readonly text?: string;
  readonly catalog?: string;
  readonly culture?: string;
  /** The page found the key, and only tells its default text. */
  readonly exists?: boolean;
}

/** What the plug-ins need of an i18n library. */
export interface Library {
  /** As the library names them. `""` where it has no names. */
  catalogs(): string[];
  /** The languages that may be given texts. */
  languages(): string[];
  merge(language: string, catalog: string, texts: object): void;
  /** Called after texts have been merged. */
  redraw(): void;
}

/** By culture, nested as in the files. */
type Texts = Record<string, object>;

interface Answer {
  readonly state: string;
  readonly message?: string;
  readonly texts?: Texts;
}

const batchSize = 50;
const firstRetryMs = 1_000;
const lastRetryMs = 30_000;

/** Reports a page's missing keys to the daemon, each once, and gives the library the texts that come back. */
export class Reporter {
  readonly #url: DaemonUrl;
  readonly #library: Library;
  readonly #seen = new Set<string>();
  #waiting: Report[] = [];

  constructor(url: DaemonUrl, library: Library) {
    this.#url = url;
    this.#library = library;
  }

  report(report: Report): void {
    const id = JSON.stringify([report.catalog, report.key, report.text]);
    if (report.key === "" || this.#seen.has(id)) return;
    this.#seen.add(id);
    if (this.#waiting.push(report) === 1) setTimeout(() => this.#flush(), 0);
  }

  /** Fetches the texts as the files have them now. Returns whether the daemon knew any of the library's catalogs. */
  async refresh(): Promise<boolean> {
    const names = this.#library.catalogs();
    const response = await this.#post("/texts", { catalogs: names, cultures: this.#library.languages() });
    const { catalogs } = (await response.json()) as { catalogs: (Texts | null)[] };
    const merged = names.filter((name, index) => this.#merge(name, catalogs[index] ?? {}));
    if (merged.length > 0) this.#library.redraw();
    return merged.length > 0;
  }

  #flush(): void {
    for (let at = 0; at < this.#waiting.length; at += batchSize) {
      void this.#send(this.#waiting.slice(at, at + batchSize), firstRetryMs);
    }
    this.#waiting = [];
  }

  async #post(path: string, body: unknown): Promise<Response> {
    // With no Content-Type of its own, the request needs no preflight.
    return fetch((await this.#url()).replace(/\/+$/, "") + path, { method: "POST", body: JSON.stringify(body) });
  }

  async #send(reports: readonly Report[], retryMs: number): Promise<void> {
    let open = reports;
    try {
      const response = await this.#post("/missing?wait", reports);
      const { keys, error } = (await response.json()) as { keys?: Answer[]; error?: string };
      if (keys) open = this.#take(reports, keys);
      else if (response.status < 500 && response.status !== 429) {
        // One bad key must not cost the others their turn.
        if (reports.length > 1) for (const report of reports) void this.#send([report], retryMs);
        else warn(reports[0] as Report, error);
        return;
      }
    } catch {
      // The daemon is not running yet, or is restarting.
    }
    if (open.length === 0) return;
    const timer: unknown = setTimeout(() => this.#send(open, Math.min(retryMs * 2, lastRetryMs)), retryMs);
    // On a server, this must not keep the process alive.
    (timer as { unref?(): void }).unref?.();
  }

  /** Returns the reports whose keys are still being translated. */
  #take(reports: readonly Report[], answers: readonly Answer[]): Report[] {
    let isChanged = false;
    for (const [index, report] of reports.entries()) {
      const { state, message, texts = {} } = answers[index] as Answer;
      if (state === "held") warn(report, message);
      if (this.#merge(report.catalog ?? "", texts)) isChanged = true;
    }
    if (isChanged) this.#library.redraw();
    return reports.filter((_, index) => answers[index]?.state === "queued");
  }

  #merge(catalog: string, texts: Texts): boolean {
    let isChanged = false;
    for (const language of new Set(this.#library.languages())) {
      const culture = Object.keys(texts).find((each) => fold(each) === fold(language));
      if (culture === undefined) continue;
      this.#library.merge(language, catalog, texts[culture] as object);
      isChanged = true;
    }
    return isChanged;
  }
}

function fold(language: string): string {
  return language.toLowerCase().replace(/_/g, "-");
}

function warn({ key }: Report, reason = ""): void {
  // biome-ignore lint/suspicious/noConsole: the browser's console is the only place where a page can say this.
  console.warn("%s", `locsync did not add "${key}". ${reason}`);
}
