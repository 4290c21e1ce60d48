import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import { ensureIgnoredFolder } from "../files/ensureIgnoredFolder.ts";
import { errorCode } from "../files/fileError.ts";
import { stateFolder } from "../files/projectLock.ts";
import { resolveInside } from "../files/replaceFile.ts";
import type { Sighting } from "../sightings/sighting.ts";
import type { LogPosition } from "./LogFile.ts";
import type { SightingQueue } from "./SightingQueue.ts";

const name = "watch.json";
export const stateFile = `${stateFolder}/${name}`;

const sighting = v.object({
  key: v.string(),
  text: v.optional(v.string()),
  catalog: v.optional(v.string()),
  culture: v.optional(v.string()),
  isFlat: v.optional(v.boolean()),
  isTrusted: v.optional(v.boolean()),
  isReleased: v.optional(v.boolean()),
});
const position = v.object({ offset: v.pipe(v.number(), v.safeInteger(), v.minValue(0)), hash: v.string() });
const schema = v.object({
  version: v.literal(1),
  sightings: v.array(sighting),
  ignored: v.array(sighting),
  logs: v.record(v.string(), position),
});

/** What the next daemon needs to go on where this one stops. One file, so that no log's position outruns its keys. */
export class StateFile {
  readonly logPositions: Map<string, LogPosition> = new Map();
  /** Keys that an earlier release ignored here, until they have been moved to the ignore file. */
  ignored: readonly Sighting[] = [];
  readonly #root: string;
  readonly #queue: SightingQueue;
  #saved = "";

  constructor(root: string, queue: SightingQueue) {
    this.#root = root;
    this.#queue = queue;
    this.#saved = this.#text();
  }

  /** Throws where the file is there and cannot be used. */
  load(): void {
    let text: string;
    try {
      text = readFileSync(join(this.#root, stateFile), "utf8");
    } catch (error) {
      if (errorCode(error) === "ENOENT") return;
      throw error;
    }
    const state = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), text);
    if (!state.success) throw new Error("it is damaged, or from a later release");
    for (const each of state.output.sightings) this.#queue.add(each);
    this.ignored = state.output.ignored;
    for (const [path, at] of Object.entries(state.output.logs)) this.logPositions.set(path, at);
    this.#saved = text;
  }

  save(): void {
    const text = this.#text();
    if (text === this.#saved) return;
    const folder = resolveInside(this.#root, stateFolder);
    ensureIgnoredFolder(folder);
    writeFileSync(join(folder, `${name}.new`), text);
    renameSync(join(folder, `${name}.new`), join(folder, name));
    this.#saved = text;
  }

  #text(): string {
    // What looks personal is not written down. It is listed again when it is next seen.
    const held = this.#queue.held().filter(({ hold }) => hold?.reason !== "personal");
    // What a scan found, the next one finds again.
    const reported = [...this.#queue.waiting(), ...held].filter(({ catalogId }) => !catalogId);
    const sightings = reported.map((each) => v.parse(sighting, each));
    const logs = Object.fromEntries(this.logPositions);
    return `${JSON.stringify({ version: 1, sightings, ignored: this.ignored, logs })}\n`;
  }
}
