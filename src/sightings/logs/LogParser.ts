import { stripVTControlCharacters } from "node:util";
import { SettingsError } from "../../../config/SettingsError.ts";
import { escapeRegExp } from "../../discover/PathPattern.ts";
import { longestKey, type Sighting } from "../sighting.ts";
import { messageOfJson } from "./messageOfJson.ts";
import { localizerMarker, type Recogniser, recognisers } from "./recognisers.ts";

const anyMarker = new RegExp(recognisers.map(({ marker }) => escapeRegExp(marker)).join("|"));
const byMarker = new Map(recognisers.map((each) => [each.marker, each]));
// .NET's simple console indents every line of a message by this much.
const padding = "      ";
// Patterns backtrack, and a message that is longer than this holds no key that would be taken.
const longestMessage = 16_384;

/** The `watch.logPatterns` of the settings. */
export function compilePatterns(sources: readonly string[] = []): RegExp[] {
  return sources.map((source, index) => {
    const name = `"watch.logPatterns[${index}]"`;
    if (!source.includes("(?<key>")) throw new SettingsError(`${name} needs a group (?<key>…).`);
    try {
      return new RegExp(source);
    } catch (error) {
      throw new SettingsError(`${name}: ${(error as Error).message}.`);
    }
  });
}

interface Wrapped {
  readonly recogniser: Recogniser;
  /** How much comes before the message on each line, as .NET's console and `docker compose` put it there. */
  readonly margin: number;
  message: string;
}

/** Finds the keys that one log names, line by line. */
export class LogParser {
  readonly #onSighting: (sighting: Sighting) => void;
  readonly #patterns: () => readonly RegExp[];
  #wrapped: Wrapped | undefined;
  #lastSearched: string | undefined;

  constructor(onSighting: (sighting: Sighting) => void, patterns: () => readonly RegExp[] = () => []) {
    this.#onSighting = onSighting;
    this.#patterns = patterns;
  }

  /** Returns whether the line is part of a look-up's message from ASP.NET Core's localizer. */
  read(raw: string): boolean {
    const patterns = this.#patterns();
    const line = raw.includes("\x1b") ? stripVTControlCharacters(raw) : raw;
    const hasMarker = anyMarker.test(line);
    if (this.#wrapped && !hasMarker) return this.#continue(this.#wrapped, line);
    this.#wrapped = undefined;
    if (!hasMarker && patterns.length === 0) return false;

    const inJson = line.includes('"') ? messageOfJson(line) : undefined;
    const text = (inJson ?? line).slice(0, longestMessage);
    if (this.#matchOwn(patterns, text) || (inJson !== undefined && this.#matchOwn(patterns, line))) return false;
    const found = anyMarker.exec(text);
    if (!found) return false;
    const recogniser = byMarker.get(found[0]) as Recogniser;
    const message = text.slice(found.index);
    // An indented JSON event has its template on a line of its own.
    const isTemplate = inJson === undefined && line.includes('"{OriginalFormat}"');
    if (!isTemplate && !this.#recognise(recogniser, message) && recogniser.canWrap && inJson === undefined) {
      this.#wrapped = { recogniser, message, margin: text.endsWith(padding, found.index) ? found.index : 0 };
    }
    return recogniser.marker === localizerMarker;
  }

  #matchOwn(patterns: readonly RegExp[], text: string): boolean {
    for (const pattern of patterns) {
      const groups = pattern.exec(text.slice(0, longestMessage).replace(/\r$/, ""))?.groups;
      if (!groups?.key) continue;
      this.#emit({ key: groups.key, text: groups.text, catalog: groups.catalog, culture: groups.culture });
      return true;
    }
    return false;
  }

  #continue(wrapped: Wrapped, line: string): boolean {
    const { recogniser, margin } = wrapped;
    wrapped.message += `\n${margin > 0 && line.endsWith(padding, margin) ? line.slice(margin) : line}`;
    if (this.#recognise(recogniser, wrapped.message) || wrapped.message.length > 4 * longestKey) {
      this.#wrapped = undefined;
    }
    return recogniser.marker === localizerMarker;
  }

  #recognise({ pattern, read, expand, marker }: Recogniser, message: string): boolean {
    const match = pattern.exec(message);
    if (!match) return false;
    const sighting = read(match.slice(1));
    // "A resource for … was not found" repeats the look-up before it, and lacks its catalog.
    if (marker === localizerMarker) this.#lastSearched = sighting.key;
    else if (marker.startsWith("A resource") && sighting.key === this.#lastSearched) return true;
    if (!sighting.key) return true;
    if (expand) for (const each of expand(sighting)) this.#emit(each);
    else this.#emit(sighting);
    return true;
  }

  #emit({ key, text, catalog, culture, isFlat }: Sighting): void {
    // Spreading the sighting would take as long as all the rest of reading its line.
    this.#onSighting({
      key,
      text: text || undefined,
      catalog: catalog || undefined,
      culture: culture || undefined,
      isFlat,
    });
  }
}
