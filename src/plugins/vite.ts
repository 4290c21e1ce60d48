import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Plugin, ViteDevServer } from "vite";
import { DaemonLink } from "./vite/DaemonLink.ts";

export interface ViteOptions {
  /** The project's folder. By default the nearest with a `translator.config.json`, from Vite's root upwards. */
  readonly cwd?: string;
  /** More flags for the `locsync watch` that it starts, such as `["--provider", "pseudo"]`. */
  readonly flags?: readonly string[];
}

const clientId = "virtual:locsync/client";
const wrapperPrefix = "\0locsync:";

/** What the application gets when it imports one of these libraries: the library, reporting to the daemon. */
const wrappers = new Map([
  [
    "i18next",
    `import i18next from "i18next";
import { expectInstance, watchI18next } from "${clientId}";
expectInstance();
watchI18next(i18next);
export * from "i18next";
export default i18next;`,
  ],
  [
    "vue-i18n",
    `import { createI18n as create } from "vue-i18n";
import { expectInstance, watchVueI18n } from "${clientId}";
expectInstance();
export * from "vue-i18n";
export const createI18n = (...args) => watchVueI18n(create(...args));`,
  ],
]);

/** Runs `locsync watch` beside the dev server, and brings new translations into the open page. A build does not use it. */
export default function locsync(options: ViteOptions = {}): Plugin {
  const links = new Map<object, DaemonLink>();
  return {
    name: "locsync",
    enforce: "pre",
    // Vitest runs a dev server too.
    apply: (_, { command, isPreview }) => command === "serve" && !isPreview && !process.env.VITEST,

    configureServer(server) {
      const link = linkTo(server, options);
      links.set(server.config, link);
      void link.run();
    },

    async closeBundle() {
      // A restart may configure the next server before it closes this one.
      const config = this.environment?.getTopLevelConfig();
      for (const [owner, link] of links) {
        if (config && owner !== config) continue;
        links.delete(owner);
        await link.close();
      }
    },

    async resolveId(source, importer, details) {
      if (source === clientId) return `\0${clientId}`;
      if (!wrappers.has(source) || !importer || importer.startsWith(wrapperPrefix)) return undefined;
      if (details.ssr || (details as { scan?: boolean }).scan) return undefined;
      // A wrapper imports its library from the root, and a package of a monorepo may have another copy.
      const [own, ofRoot] = await Promise.all([
        this.resolve(source, importer),
        this.resolve(source, wrapperPrefix + source),
      ]);
      return own && own.id === ofRoot?.id ? wrapperPrefix + source : undefined;
    },

    load(id) {
      // Relative to the bundle.
      if (id === `\0${clientId}`) return readFileSync(new URL("./viteClient.js", import.meta.url), "utf8");
      return id.startsWith(wrapperPrefix) ? wrappers.get(id.slice(wrapperPrefix.length)) : undefined;
    },

    transformIndexHtml: {
      order: "pre",
      handler: () => [{ tag: "script", attrs: { type: "module" }, children: `import "${clientId}";` }],
    },
  };
}

function linkTo({ config, ws, moduleGraph }: ViteDevServer, { cwd, flags = [] }: ViteOptions): DaemonLink {
  const root = cwd === undefined ? findRoot(config.root) : resolve(cwd);
  let origin: string | undefined;
  ws.on("locsync:hello", (_, client) => origin && client.send("locsync:daemon", { origin }));
  return new DaemonLink(root, flags, {
    onConnected(connected) {
      origin = connected;
      ws.send("locsync:daemon", { origin });
    },
    onChanged(files) {
      const isImported = files.every((file) => moduleGraph.getModulesByFile(join(root, file).replaceAll("\\", "/")));
      ws.send("locsync:changed", { isImported });
    },
    onLine: (line) => config.logger.info(`locsync: ${line}`),
  });
}

function findRoot(viteRoot: string): string {
  for (let folder = resolve(viteRoot); ; folder = dirname(folder)) {
    if (existsSync(join(folder, "translator.config.json"))) return folder;
    if (dirname(folder) === folder || existsSync(join(folder, ".git"))) return resolve(viteRoot);
  }
}
