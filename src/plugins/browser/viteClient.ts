// What the Vite plug-in adds to a page.
import { attachI18next, type I18next } from "./attachI18next.ts";
import { attachVueI18n, type VueI18n } from "./attachVueI18n.ts";
import type { Reporter } from "./Reporter.ts";

interface Hot {
  on<Data>(event: string, listener: (data: Data) => void): void;
  send(event: string): void;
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

hot?.on<{ isImported: boolean }>("locsync:changed", async ({ isImported }) => {
  const results = await Promise.all(reporters.map((reporter) => reporter.refresh().catch(() => false)));
  // Vite itself deals with a file that a module imports.
  if (!results.includes(true) && !isImported)
    (globalThis as unknown as { location: { reload(): void } }).location.reload();
});

/** Attaches to the default instance, and to every one that is created later. */
export function watchI18next(defaultInstance: ExtensibleI18next): void {
  const attached = new WeakSet<I18next>();
  const plugin = {
    type: "3rdParty",
    init(i18next: I18next): void {
      if (!attached.has(i18next)) reporters.push(attachI18next(i18next, () => origin));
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
  reporters.push(attachVueI18n(i18n, () => origin));
  return i18n;
}
