/** Which project to work on. */
export interface ProjectOptions {
  /** The project's folder. By default the current one. */
  readonly cwd?: string;
  /** The settings file, relative to the project's folder. By default `translator.config.json`, if it exists. */
  readonly config?: string;
}

export interface FillOptions extends ProjectOptions {
  /** The cultures to fill, in place of the project's target cultures. */
  readonly to?: readonly string[];
  /** Use this type of provider alone. */
  readonly provider?: string;
  /** Send nothing and write nothing; report what would be sent. */
  readonly dryRun?: boolean;
  /** Logs whose keys are added first: files, globs, or `-` for standard input. */
  readonly logs?: readonly string[];
  /** Add the keys that the source code uses first. */
  readonly scan?: boolean;
  /** The most characters to send, retries included. */
  readonly maxChars?: number;
  /** Leave the report's `texts` empty, and list the changed `files`. A very large fill then needs far less memory. */
  readonly omitTexts?: boolean;
  /** Where keys are looked up before `.env`. By default `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Stops sending. What has been translated is still written, and the call resolves. */
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: FillEvent) => void;
}

/** Later releases add types. */
export type FillEvent =
  /** Another run holds the project's lock. */
  | { readonly type: "waiting"; readonly pid: number | undefined }
  /** A provider is about to get its first text. */
  | { readonly type: "provider"; readonly name: string; readonly destination: string }
  | { readonly type: "progress"; readonly done: number; readonly total: number };
