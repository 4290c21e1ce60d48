import type { Socket } from "node:net";
import * as v from "valibot";
import { hookWaitMs } from "../../../config/watchSettings.ts";
import { defaultSourceCulture, languageOf, parseNamedCulture } from "../../catalog/culture.ts";
import { isReadByLocalizer } from "../../dotnet/catalogKinds.ts";
import { type ResxFile, readResxFiles } from "../../dotnet/hook/readResxFiles.ts";
import { FileCache } from "../../files/FileCache.ts";
import { describeFileError } from "../../files/fileError.ts";
import type { Format } from "../../formats/format.ts";
import { LineReader } from "../../sightings/logs/LineReader.ts";
import type { Sighting } from "../../sightings/sighting.ts";
import type { Daemon } from "../Daemon.ts";
import type { KeysInCode } from "./KeysInCode.ts";

interface HookHost {
  readonly daemon: Daemon;
  readonly token: string;
  readonly format: Format;
  readonly keysInCode: KeysInCode;
  onFault(cause: string): void;
}

const questionSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ id: v.number(), catalog: v.string(), key: v.nullable(v.string()), culture: v.nullable(v.string()) }),
);
// One save is several events.
const saveMs = 5;
const longestReadMs = 20_000;

/**
 * Serves one application's start-up hook. The hook's first line is the token, followed by a cause where it has failed.
 * Every later line is JSON:
 *
 * - The hook asks `{id, catalog, key, culture}`. With a null key it wants the catalog's texts; otherwise the key is missing.
 * - The daemon sends `{catalog, files, sourceLanguage}` then and whenever the files change, and `{waitMs}`.
 * - `{answered: id}` follows once there is nothing more to wait for.
 */
export class HookConnection {
  readonly #socket: Socket;
  readonly #host: HookHost;
  readonly #cache: FileCache;
  /** What the hook has, by base name and culture. */
  readonly #sent = new Map<string, ReadonlyMap<string, ResxFile>>();
  #sentWaitMs: number | undefined;
  #isGreeted = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(socket: Socket, host: HookHost) {
    this.#socket = socket;
    this.#host = host;
    this.#cache = new FileCache(host.daemon.project().root);
  }

  listen(): void {
    const lines = new LineReader((line) => (this.#isGreeted ? void this.#answer(line) : this.#greet(line)));
    this.#socket.on("data", (chunk: Buffer) => lines.write(chunk)).on("error", () => this.#socket.destroy());
  }

  #greet(line: string): void {
    const { daemon, token, keysInCode, onFault } = this.#host;
    if (this.#socket.destroyed) return;
    if (line !== token) {
      if (line.startsWith(`${token} `)) onFault(line.slice(token.length + 1));
      this.#socket.destroy();
      return;
    }
    this.#isGreeted = true;
    const stopListening = daemon.onActivity(() => {
      this.#timer ??= setTimeout(() => this.#sendChanges(), saveMs);
    });
    this.#socket.once("close", stopListening);
    this.#sendChanges();
    keysInCode.warmUp();
  }

  async #answer(line: string): Promise<void> {
    try {
      const { id, catalog, key, culture } = v.parse(questionSchema, line);
      await this.#host.daemon.whenRead(AbortSignal.timeout(longestReadMs));
      if (key !== null) await this.#add({ key, catalog, culture: culture || undefined, isFlat: true });
      this.#sendCatalog(catalog);
      this.#send({ answered: id });
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Resolves when the files have the key's translation, or will not get one soon. */
  async #add(lookedUp: Sighting & { readonly catalog: string }): Promise<void> {
    const { daemon, keysInCode } = this.#host;
    const waitMs = hookWaitMs(daemon.project().settings.watch);
    const timeout = AbortSignal.timeout(waitMs);
    const sightings = daemon.inbox.isNews(lookedUp)
      ? await keysInCode.withNeighbours(lookedUp, waitMs / 2)
      : [lookedUp];
    for (const sighting of sightings) daemon.inbox.take(sighting);
    if (!this.#isFilled(lookedUp.culture)) return;
    const isTranslated = (): boolean => hasTranslation(this.#sendCatalog(lookedUp.catalog), lookedUp);
    await daemon.until(() => daemon.hasFinishedWith(sightings[0] ?? lookedUp) || isTranslated(), timeout);
  }

  /** False for a culture that the application supports and locsync does not fill. */
  #isFilled(name = ""): boolean {
    const { session, lastPlan } = this.#host.daemon;
    const culture = parseNamedCulture(name);
    if (!session.translates || !culture) return false;
    const targets = lastPlan?.catalogs.flatMap(({ catalog }) => catalog.targetCultures) ?? [];
    return targets.length === 0 || targets.some((target) => languageOf(target) === languageOf(culture));
  }

  #sendChanges(): void {
    this.#timer = undefined;
    try {
      const waitMs = hookWaitMs(this.#host.daemon.project().settings.watch);
      if (waitMs !== this.#sentWaitMs) this.#send({ waitMs });
      this.#sentWaitMs = waitMs;
      for (const baseName of this.#sent.keys()) this.#sendCatalog(baseName);
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Reads the files, and not the last plan: a correction must show while a pass still waits for a service. */
  #sendCatalog(baseName: string): ReadonlyMap<string, ResxFile> {
    const { daemon, format } = this.#host;
    const id = daemon.inbox.resolver?.catalogOf({ key: "", catalog: baseName });
    const before = this.#sent.get(baseName);
    const files = id && isReadByLocalizer(id) ? readResxFiles(this.#cache, format, id, before ?? new Map()) : new Map();
    this.#sent.set(baseName, files);
    if (before && areEqual(before, files)) return files;
    const source = daemon.lastPlan?.catalogs.find(({ catalog }) => catalog.id === id)?.catalog.sourceCulture;
    const sourceLanguage = languageOf(source ?? daemon.project().settings.sourceCulture ?? defaultSourceCulture);
    this.#send({ catalog: baseName, files: Object.fromEntries(files), sourceLanguage });
    return files;
  }

  #send(message: object): void {
    if (this.#socket.writable) this.#socket.write(`${JSON.stringify(message)}\n`);
  }

  /** With the connection closed, the application goes back to its own localizer. */
  #fail(error: unknown): void {
    this.#host.onFault(describeFileError(error));
    this.#socket.destroy();
  }
}

function hasTranslation(files: ReadonlyMap<string, ResxFile>, { key, culture = "" }: Sighting): boolean {
  const serves = (name: string): boolean => `${culture}-`.toLowerCase().startsWith(`${name.toLowerCase()}-`);
  return [...files].some(([name, texts]) => serves(name) && Object.hasOwn(texts, key) && texts[key] !== "");
}

/** A file that was saved a moment ago is read each time, so its texts may be equal though not the same object. */
function areEqual(one: ReadonlyMap<string, ResxFile>, other: ReadonlyMap<string, ResxFile>): boolean {
  const isSame = ([culture, texts]: [string, ResxFile]): boolean =>
    texts === other.get(culture) || JSON.stringify(texts) === JSON.stringify(other.get(culture));
  return one.size === other.size && [...one].every(isSame);
}
