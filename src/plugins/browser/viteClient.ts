// What the Vite plug-in adds to a page.
import { attachI18next, type I18next } from "./attachI18next.ts";
import { attachVueI18n, type VueI18n } from "./attachVueI18n.ts";
import type { Reporter } from "./Reporter.ts";

interface Hot {
  on<Data>(event: string, listener: (data: Data) => void): void;
  send(event: string): void;
}

interface Page {
  readonly document: { readonly readyState: string };
  readonly location: { reload(): void };
  addEventListener(event: "load", listener: () => void): void;
}

interface ExtensibleI18next {
  use(plugin: { readonly type: "3rdParty"; init(i18next: I18next): void }): unknown;
  init(...args: unknown[]): unknown;
}

// Vite looks for this very expression.
const hot = (import.meta as unknown as { hot?: Hot }).hot;
const reporters: Reporter[] = [];
let origin = new Promise<string>((resolve) => {
  hot?.on<{ origin: string }>("locsync:daemon", (daemon) => {
    resolve(daemon.origin);
    origin = Promise.resolve(daemon.origin);
  });
});
hot?.send("locsync:hello");

const page = globalThis as unknown as Page;
const hasLoaded = new Promise<void>((resolve) => {
  if (page.document.readyState === "complete") resolve();
  else page.addEventListener("load", () => resolve());
});
/** Set once the page imports a library. It resolves when the page, which may first fetch its texts, has set that up. */
let firstInstance: Promise<void> | undefined;
let onInstance = (): void => undefined;

// One change at a time, so that older texts never replace newer ones.
let lastChange = Promise.resolve();
// Vite awaits what a listener returns, and until then handles no other message: not its own, nor the daemon's address.
hot?.on<{ isImported: boolean }>("locsync:changed", ({ isImported }) => {
  lastChange = lastChange.then(() => showChange(isImported));
});

async function showChange(isImported: boolean): Promise<void> {
  // Until then, a page that can take new texts would pass for one that must be reloaded.
  await hasLoaded;
  await firstInstance;
  const results = await Promise.all(reporters.map((reporter) => reporter.refresh().catch(() => false)));
  // Vite itself deals with a file that a module imports.
  if (!results.includes(true) && !isImported) page.location.reload();
}

/** Says that the page has imported one of the libraries. */
export function expectInstance(): void {
  firstInstance ??= new Promise((resolve) => {
    onInstance = resolve;
  });
}

function addReporter(reporter: Reporter): void {
  reporters.push(reporter);
  onInstance();
}

/** Attaches to the default instance, and to every one that is created later. */
export function watchI18next(defaultInstance: ExtensibleI18next): void {
  const attached = new WeakSet<I18next>();
  const plugin = {
    type: "3rdParty",
    init(i18next: I18next): void {
      if (!attached.has(i18next)) addReporter(attachI18next(i18next, () => origin));
      attached.add(i18next);
    },
  } as const;
  defaultInstance.use(plugin);
  const prototype: ExtensibleI18next = Object.getPrototypeOf(defaultInstance);
  const { init } = prototype;
  prototype.init = function (this: ExtensibleI18next, ...args) {
    this.use(plugin);
    return init.apply(this, args);
  };
}

export function watchVueI18n<Instance extends VueI18n>(i18n: Instance): Instance {
  addReporter(attachVueI18n(i18n, () => origin));
  return i18n;
}
