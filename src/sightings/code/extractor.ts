import type { Found } from "./Found.ts";
import type { Platform } from "./platform.ts";
import type { Source } from "./workspace.ts";

/** Reads one language. It is listed in `registry.ts`, and imports its parser only in `extract`. */
export interface Extractor<Facts = unknown> {
  readonly platform: Platform<Facts>;
  /** Matches the paths of the files that it takes. */
  readonly files: RegExp;
  /** It also takes the files that the settings leave out, since they declare names that the others use. */
  readonly needsAllFiles?: boolean;
  /** What the result depends on apart from the file itself. The file is read again when this changes. */
  stamp?(source: Source): Promise<string>;
  /**
   * Adds to `found` the look-ups that the text alone shows. Returns the facts that the platform must link with those of
   * other files, if there are any. Throws `FormatError`.
   */
  extract(text: string, source: Source, found: Found): Promise<Facts | undefined>;
}
