import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { ScanSettings } from "../../../config/scanSettings.ts";
import type { Problem } from "../../catalog/problem.ts";
import { listFiles } from "../../files/listFiles.ts";
import type { CodePlace, CodeScan, CodeSighting, Unread } from "./codeScan.ts";
import type { Extractor } from "./extractor.ts";
import { Found, faultOf } from "./Found.ts";
import { readSource, stampOf } from "./readSource.ts";
import { extractorOf, platforms } from "./registry.ts";
import { isApplication, selection } from "./sourceFiles.ts";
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
    const listed = await listFiles(this.#root, "", (name) => isProjectFile(name) || !!extractorOf(name), problems);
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
    const unreadable = listed.filter((file) => !extractions.has(file) && this.#isSelected(file));
    return {
      sightings: inOrder(sightings.filter((each) => !isGarbled(each))),
      computed: inOrder(computed.filter((each) => this.#isSelected(each.file))),
      files: [...extractions.keys()].filter((file) => this.#isSelected(file)),
      unread: [...new Set([...unreadable, ...faults.map(({ file }) => file)])].flatMap((file): Unread | [] => {
        const platform = extractorOf(file)?.platform.name;
        return platform ? { file, platform } : [];
      }),
      generated: found.flatMap((each) => each.generated),
      problems,
    };
  }

  #readerOf(file: string): Extractor | undefined {
    const extractor = extractorOf(file);
    if (!extractor?.extract) return undefined;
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
    return { stamp, extractor, found, facts: await extractor.extract?.(text, source, found) };
  } catch (error) {
    found.faults.set(source.file, faultOf(error));
    return { stamp, extractor, found };
  }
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
