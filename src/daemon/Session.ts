import { resolve } from "node:path";
import { loadEnvironment } from "../../config/loadEnvironment.ts";
import { settingsFile } from "../../config/settings.ts";
import { chooseProviders, NoProviderError } from "../../providers/chooseProviders.ts";
import { checkProviderType } from "../../providers/registry.ts";
import { ensureIgnoredFolder } from "../files/ensureIgnoredFolder.ts";
import { openTranslator } from "../operations/openTranslator.ts";
import type { FillOptions } from "../operations/options.ts";
import { openProject, type Project } from "../operations/project.ts";
import type { SightingContext } from "../operations/sightings/CatalogFinder.ts";
import { sightingContext } from "../operations/sightings/resolveSightings.ts";
import type { CodeScanner } from "../sightings/code/CodeScanner.ts";
import type { CodeScan } from "../sightings/code/codeScan.ts";
import { compilePatterns } from "../sightings/logs/LogParser.ts";
import { cachePlace } from "../translate/cache/cachePlace.ts";
import type { Translator } from "../translate/job.ts";

export interface SessionOptions extends Pick<FillOptions, "cwd" | "config" | "to" | "provider" | "env"> {
  /** Look for keys in source code too. By default the settings decide. */
  readonly scan?: boolean;
  /** Look for changes by polling. By default the settings decide. */
  readonly poll?: boolean;
}

/** Everything that follows from one reading of the settings. */
export class Session {
  readonly project: Project;
  readonly logPatterns: readonly RegExp[];
  /** Present where source code is scanned. */
  readonly scanner: CodeScanner | undefined;
  readonly options: SessionOptions;
  #translator: Promise<Translator> | undefined;
  #ownScanner: CodeScanner | undefined;
  #scans: Promise<unknown> = Promise.resolve();
  #context: Promise<SightingContext> | undefined;

  /** Throws `SettingsError`. */
  static async open(options: SessionOptions): Promise<Session> {
    if (options.provider !== undefined) checkProviderType(options.provider);
    const project = await openProject(options, options.to);
    const scans = options.scan ?? project.settings.watch?.scan;
    return new Session(project, scans ? await newScanner(project) : undefined, options);
  }

  private constructor(project: Project, scanner: CodeScanner | undefined, options: SessionOptions) {
    const { root, settings } = project;
    this.project = project;
    this.scanner = scanner;
    this.options = options;
    this.logPatterns = compilePatterns(settings.watch?.logPatterns);
    const env = loadEnvironment(root, options.env ?? process.env);
    if (this.translates && chooseProviders(settings, env, options.provider).length === 0) throw new NoProviderError();
  }

  get translates(): boolean {
    return this.project.settings.watch?.translate !== false;
  }

  get polls(): boolean {
    return this.options.poll ?? this.project.settings.watch?.poll ?? false;
  }

  get settingsPath(): string {
    return resolve(this.project.root, this.options.config ?? settingsFile);
  }

  translator(): Promise<Translator> {
    this.#translator ??= openTranslator(this.project, this.options).catch((error: unknown) => {
      this.#translator = undefined;
      throw error;
    });
    return this.#translator;
  }

  /** It is created if need be. */
  cacheFolder(): string {
    const { root, settings } = this.project;
    const { cache } = cachePlace(root, settings, loadEnvironment(root, this.options.env ?? process.env));
    ensureIgnoredFolder(cache);
    return cache;
  }

  context(): Promise<SightingContext> {
    this.#context ??= sightingContext(this.project);
    return this.#context;
  }

  /** Scans the source code, whether or not it is watched. Scans take turns, and each parses only what has changed. */
  scanCode(): Promise<CodeScan> {
    const scan = this.#scans.then(async () => {
      this.#ownScanner ??= this.scanner ?? (await newScanner(this.project));
      return this.#ownScanner.scan();
    });
    this.#scans = scan.then(
      () => undefined,
      () => undefined,
    );
    return scan;
  }

  /** A project file or set-up code was saved, and may have moved the resources. */
  forgetContext(): void {
    this.#context = undefined;
  }

  async close(): Promise<void> {
    await (await this.#translator?.catch(() => undefined))?.close();
  }
}

async function newScanner({ root, settings }: Project): Promise<CodeScanner> {
  return new (await import("../sightings/code/CodeScanner.ts")).CodeScanner(root, settings.scan);
}
