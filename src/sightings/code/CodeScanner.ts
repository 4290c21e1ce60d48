import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { ScanSettings } from "../../../config/scanSettings.ts";
import type { Problem } from "../../catalog/problem.ts";
import { listFiles } from "../../files/listFiles.ts";
import { count } from "../../wording/count.ts";
import type { CodePlace, CodeScan, CodeSighting, Unread } from "./codeScan.ts";
import type { Extractor } from "./extractor.ts";
import { Found, faultOf } from "./Found.ts";
import { readSource, stampOf } from "./readSource.ts";
import { extractorOf, platforms } from "./registry.ts";
import { isApplication, selection } from "./sourceFiles.ts";
import { unscannedLanguageOf } from "./unscanned.ts";
import type { Source, Workspace } from "./workspace.ts";

/** What an extractor made of one file. It is kept for as long as the stamp holds. */
interface Extraction {
  readonly stamp: string;
  readonly extractor: Extractor;
  readonly found: Found;
  readonly facts?: unknown;
}

/** Scans a folder's source code. Each further scan parses only the files that have changed. */
export class CodeScanner {
  readonly #root: string;
  readonly #settings: ScanSettings;
  readonly #isSelected: (file: string) => boolean;
  #extractions = new Map<string, Extraction>();

  constructor(root: string, settings: ScanSettings = {}) {
    this.#root = root;
    this.#settings = settings;
    this.#isSelected = selection(settings);
  }

  /** Whether a change to the file can change a scan. The path is relative to the root, with forward slashes. */
  wants(file: string): boolean {
    return this.#readerOf(file) !== undefined || isProjectFile(file);
  }

  async scan(): Promise<CodeScan> {
    const problems: Problem[] = [];
    const listed = await listFiles(this.#root, "", isListed, problems);
    const workspace = { root: this.#root, settings: this.#settings, files: listed };
    const extractions = await this.#extractAll(workspace);
    const found = [...extractions.values()].map((each) => each.found);
    for (const platform of platforms) {
      const own = [...extractions.values()].filter(({ extractor }) => extractor.platform === platform);
      const facts = own.flatMap((each) => (each.facts === undefined ? [] : [each.facts]));
      const linked = new Found(platform.name);
      if (facts.length > 0) await platform.link(facts, workspace, linked);
      found.push(linked);
    }

    const sightings = found.flatMap((each) => each.sightings).filter((each) => this.#isSelected(each.file));
    const computed = found.flatMap((each) => [...each.computed.values()]);
    const message = "A key or its text is not valid UTF-8. Save the file as UTF-8.";
    const faults = [
      ...found
        .flatMap((each) => [...each.faults])
        .map(([file, fault]) => ({ file, ...fault }))
        .sort(byFile),
      ...sightings.filter(isGarbled).map(({ file, line }) => ({ file, line, message })),
    ];
    for (const fault of faults) {
      if (this.#isSelected(fault.file)) problems.push({ severity: "warning", code: "unscanned", ...fault });
    }
    const unscanned = [
      ...listed.flatMap((file) => {
        const known = unscannedLanguageOf(file);
        return known ? { file, language: known.language, platform: known.platform?.name } : [];
      }),
      ...found.flatMap((each) => [...each.unscanned].map(([file, language]) => ({ file, language }))),
    ].filter(({ file }) => this.#isSelected(file));
    if (unscanned.length > 0) problems.push(languagesProblem(unscanned));
    const broken = [...new Set(faults.map(({ file }) => file))].filter((file) => this.#isSelected(file));
    return {
      sightings: inOrder(sightings.filter((each) => !isGarbled(each))),
      computed: inOrder(computed.filter((each) => this.#isSelected(each.file))),
      files: [...extractions].flatMap(([file, each]) =>
        this.#isSelected(file) && each.found.unscanned.size === 0 ? file : [],
      ),
      generated: found.flatMap((each) => [...each.generated]),
      unread: [...unscanned, ...broken.map((file) => ({ file, platform: extractorOf(file)?.platform.name }))],
      problems,
    };
  }

  #readerOf(file: string): Extractor | undefined {
    const extractor = extractorOf(file);
    if (!extractor) return undefined;
    return (extractor.needsAllFiles && isApplication(file)) || this.#isSelected(file) ? extractor : undefined;
  }

  async #extractAll(workspace: Workspace): Promise<Map<string, Extraction>> {
    const extractions = new Map<string, Extraction>();
    for (const file of workspace.files) {
      const extractor = this.#readerOf(file);
      if (!extractor) continue;
      const source = { file, workspace };
      const stamp = `${stampOf(join(this.#root, file))}\n${await extractor.stamp?.(source)}`;
      const known = this.#extractions.get(file);
      extractions.set(file, known?.stamp === stamp ? known : await extract(extractor, source, stamp));
    }
    this.#extractions = extractions;
    return extractions;
  }
}

async function extract(extractor: Extractor, source: Source, stamp: string): Promise<Extraction> {
  // The daemon goes on answering while a large project is parsed.
  await nextTurn();
  const found = new Found(extractor.platform.name);
  try {
    const text = readSource(join(source.workspace.root, source.file));
    return { stamp, extractor, found, facts: await extractor.extract(text, source, found) };
  } catch (error) {
    found.faults.set(source.file, faultOf(error));
    return { stamp, extractor, found };
  }
}

/** One warning for all, since many a repository has a few scripts in other languages. */
function languagesProblem(unscanned: readonly Unread[]): Problem {
  const byLanguage = new Map<string | undefined, string[]>();
  for (const { file, language } of unscanned)
    if (!byLanguage.get(language)?.push(file)) byLanguage.set(language, [file]);
  const kinds = [...byLanguage]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([language, files]) => `${count(files.length, `${language} file`)} (${files[0]}${files[1] ? ", …" : ""})`);
  const message = `The scan cannot read ${kinds.join(", ")}. Keys that are used only there are not checked.`;
  return { severity: "warning", code: "unscanned-language", message };
}

function isListed(name: string): boolean {
  return isProjectFile(name) || extractorOf(name) !== undefined || unscannedLanguageOf(name) !== undefined;
}

function isProjectFile(file: string): boolean {
  return platforms.some(({ projectFiles }) => projectFiles.test(file));
}

function isGarbled({ key, text = "" }: CodeSighting): boolean {
  return (key + text).includes("\uFFFD");
}

function byFile(a: { readonly file: string }, b: { readonly file: string }): number {
  return a.file === b.file ? 0 : a.file < b.file ? -1 : 1;
}

function inOrder<Place extends CodePlace>(places: Place[]): Place[] {
  return places.sort((a, b) => byFile(a, b) || a.line - b.line);
}
