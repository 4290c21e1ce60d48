import { readdirSync, type Stats } from "node:fs";
import { posix, relative, resolve } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { checkPath } from "../discover/matchResources.ts";
import { PathPattern } from "../discover/PathPattern.ts";
import { describeFileError } from "../files/fileError.ts";
import { listFiles, skippedFolder } from "../files/listFiles.ts";
import { formats } from "../formats/registry.ts";
import { ledgerName } from "../ledger/LedgerFile.ts";
import { ignoreFile } from "../operations/sightings/ignoredKeys.ts";
import type { ChangeKind } from "./Daemon.ts";
import type { Session } from "./Session.ts";

export interface WatcherEvents {
  /** `file` is relative to the project's folder. `isEdit`: it neither came nor went. */
  onChange(kind: ChangeKind, file: string, isEdit: boolean): void;
  onError(cause: string): void;
}

const pollMs = 500;
// What decides where a .NET application looks for its resources.
const dotnetSetup = /\.((cs|vb|fs)proj|props)$|(^|\/)(Program|Startup|AssemblyInfo)\.(cs|vb|fs)$/i;

/** Watches the folders that one reading of the settings leads to, and says what kind of file changed. */
export class ProjectWatcher {
  readonly #session: Session;
  readonly #root: string;
  /** Folders with their final slash, in lower case, as are the next two. */
  readonly #bases: readonly string[];
  readonly #listed = new Set<string>();
  /** The folders that were there at the start. One that was not listed too is ignored by git. */
  readonly #existing = new Set<string>();
  readonly #extensions: ReadonlySet<string>;
  #watcher: FSWatcher | undefined;

  constructor(session: Session) {
    const { root, settings } = session.project;
    const paths = settings.resources?.flatMap(({ path, source = path }, index) => [
      checkPath(root, path, `resources[${index}].path`),
      checkPath(root, source, `resources[${index}].source`),
    ]);
    const bases = paths?.map((path) => new PathPattern(path).base) ?? [""];
    this.#session = session;
    this.#root = root;
    this.#bases = [...new Set([...bases, ...(session.scanner ? [""] : [])].map(asFolder))];
    this.#extensions = new Set([...formats.flatMap(({ extensions }) => extensions), ...(paths ?? []).map(extensionOf)]);
  }

  /** Resolves once no later change can be missed. */
  async start({ onChange, onError }: WatcherEvents): Promise<void> {
    for (const base of this.#bases) {
      await listFiles(
        this.#root,
        base.slice(0, -1),
        () => false,
        [],
        (folder) => this.#list(folder),
      );
    }
    const watcher = watch(
      [this.#root, ...(this.#isOutside(this.#session.settingsPath) ? [this.#session.settingsPath] : [])],
      {
        ignoreInitial: true,
        // `SaveGuard` waits for an editor only where a save left something to wait for.
        atomic: false,
        backend: this.#session.polls ? "polling" : "auto",
        pollingInterval: pollMs,
        pollingBinaryInterval: pollMs,
        ignorePermissionErrors: true,
        ignored: (path, stats) => this.#ignores(path, stats),
      },
    );
    this.#watcher = watcher;
    watcher.on("error", (error) => onError(describeFileError(error)));
    watcher.on("all", (event, path) => {
      const file = this.#relative(path);
      const kind = event.endsWith("Dir") ? undefined : this.#kindOf(file);
      if (kind) onChange(kind, file, event === "change");
    });
    await new Promise<void>((done) => watcher.once("ready", done));
  }

  async close(): Promise<void> {
    await this.#watcher?.close();
  }

  #list(folder: string): void {
    this.#listed.add(folder.toLowerCase());
    try {
      for (const entry of readdirSync(resolve(this.#root, folder), { withFileTypes: true })) {
        if (!entry.isFile()) this.#existing.add(asFolder(folder + entry.name));
      }
    } catch {
      // A resource's folder need not exist yet.
    }
  }

  #ignores(path: string, stats: Stats | undefined): boolean {
    const file = this.#relative(path);
    if (!stats || stats.isSymbolicLink() || file === "") return false;
    if (!stats.isDirectory()) return this.#kindOf(file) === undefined;
    const folder = asFolder(file);
    const settings = this.#relative(this.#session.settingsPath).toLowerCase();
    if (this.#listed.has(folder) || [settings, ...this.#bases].some((each) => each.startsWith(folder))) return false;
    const isInBase = this.#bases.some((base) => folder.startsWith(base));
    return !isInBase || this.#existing.has(folder) || skippedFolder.test(posix.basename(file));
  }

  #kindOf(file: string): ChangeKind | undefined {
    if (file === ".env" || file === this.#relative(this.#session.settingsPath)) return "settings";
    if (file === ledgerName || file === ignoreFile) return "catalog";
    if (posix.basename(file).startsWith(".")) return undefined;
    if (dotnetSetup.test(file) || this.#session.scanner?.wants(file)) return "code";
    const isInBase = this.#bases.some((base) => file.toLowerCase().startsWith(base));
    const isKnownType = this.#extensions.has(extensionOf(file)) || this.#extensions.has("*");
    return isInBase && isKnownType ? "catalog" : undefined;
  }

  #isOutside(path: string): boolean {
    return /^(\.\.\/|[a-z]:)/i.test(this.#relative(path));
  }

  #relative(path: string): string {
    return relative(this.#root, path).replaceAll("\\", "/");
  }
}

function asFolder(path: string): string {
  return path === "" ? path : `${path.toLowerCase()}/`;
}

/** `*` where a resource's path leaves it open. */
function extensionOf(path: string): string {
  const extension = posix.extname(path).toLowerCase();
  return /[*?{]/.test(extension || posix.basename(path)) ? "*" : extension;
}
