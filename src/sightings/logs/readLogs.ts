import { createReadStream } from "node:fs";
import { addAbortSignal, type Readable } from "node:stream";
import { SettingsError } from "../../../config/SettingsError.ts";
import type { Problem } from "../../catalog/problem.ts";
import { describeFileError, errorCode } from "../../files/fileError.ts";
import { detached, type Sighting, sightingId } from "../sighting.ts";
import { expandGlob } from "./expandGlob.ts";
import { LineReader } from "./LineReader.ts";
import { LogParser } from "./LogParser.ts";

const mostCharacters = 16_000_000;
const mostKeys = 100_000;

/** Reads logs to their ends, and gives each key that they name once. `-` is standard input. */
export async function readLogs(
  root: string,
  names: readonly string[],
  patterns: readonly RegExp[],
  problems: Problem[],
  signal?: AbortSignal,
): Promise<Sighting[]> {
  const found = new Map<string, Sighting>();
  let characters = 0;
  let isFull = false;
  const add = (sighting: Sighting): void => {
    const known = found.get(sightingId(sighting));
    if (known && (known.text !== undefined || sighting.text === undefined)) return;
    characters += sighting.key.length + (sighting.text?.length ?? 0);
    isFull ||= characters > mostCharacters || found.size >= mostKeys;
    if (isFull) return;
    const own = detached(sighting);
    found.set(sightingId(own), own);
  };

  for (const name of names) {
    const paths = name === "-" ? [name] : expandGlob(root, name).sort();
    if (paths.length === 0) throw new SettingsError(`No log matches "${name}".`);
    for (const path of paths) {
      const stream = name === "-" ? process.stdin : createReadStream(path);
      await readLog(stream, new LogParser(add, () => patterns), signal).catch((error: unknown) => {
        const cause = errorCode(error) === "ENOENT" ? "there is no such file" : describeFileError(error);
        throw new SettingsError(`The log ${paths.length > 1 ? path : name} cannot be read: ${cause}.`);
      });
    }
  }
  if (isFull) {
    const message = `The logs name too many different keys. Only the first ${found.size} were taken.`;
    problems.push({ severity: "error", code: "log", message });
  }
  if (found.size === 0) {
    const message = "No line of the logs names a key. Is the application's localizer logging at level Debug?";
    problems.push({ severity: "warning", code: "log", message });
  }
  return [...found.values()];
}

/** Reads until the stream ends, or the signal says to stop. */
export async function readLog(stream: Readable, parser: LogParser, signal?: AbortSignal): Promise<void> {
  const lines = new LineReader((line) => parser.read(line));
  try {
    for await (const chunk of signal ? addAbortSignal(signal, stream) : stream) lines.write(chunk);
    lines.end();
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
}
