import { join, posix } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { ScanSettings } from "../../../config/scanSettings.ts";
import type { Problem } from "../../catalog/problem.ts";
import { type DotnetProject, findDotnetProjects, projectOf } from "../../dotnet/findDotnetProjects.ts";
import { listFiles } from "../../files/listFiles.ts";
import { FormatError } from "../../formats/format.ts";
import type { CodePlace, CodeScan, CodeSighting, Unread } from "./codeScan.ts";
import { CsharpFiles } from "./csharp/CsharpFiles.ts";
import { linkCsharp } from "./csharp/linkCsharp.ts";
import { loadParser } from "./csharp/loadParser.ts";
import { readCsharp } from "./csharp/readCsharp.ts";
import { Found } from "./Found.ts";
import { isGenerated } from "./generatedMark.ts";
import { linkScripts } from "./javascript/linkScripts.ts";
import { type RazorCode, RazorReader } from "./razor/RazorReader.ts";
import { importsOf, isComponent, razorClass } from "./razor/razorClass.ts";
import { attempt, type Reading } from "./reading.ts";
import { readSource, stampOf } from "./readSource.ts";
import { isApplication, languageOf, platformOf, selection } from "./sourceFiles.ts";

// No person writes such a line, and a minifier calls many a function `t`.
const minified = /^(?=.{5000})(?:[^;\n]*;){50}/m;
// Most scripts have none of these, and need not be parsed.
const mayLookUp = /(?<![\w'’\\])t\b|Trans|ormat(ted)?Message|defineMessage|getFixedT|\binit\s*[(<]/;

/** Scans a folder's source code. Each further scan parses only the files that have changed. */
export class CodeScanner {
  readonly #root: string;
  readonly #settings: ScanSettings;
  readonly #isSelected: (file: string) => boolean;
  #readings = new Map<string, Reading>();

  constructor(root: string, settings: ScanSettings = {}) {
    this.#root = root;
    this.#settings = settings;
    this.#isSelected = selection(settings);
  }

  /** Whether a change to the file can change a scan. The path is relative to the root, with forward slashes. */
  wants(file: string): boolean {
    return this.#reads(file) || /\.(csproj|props)$/i.test(file);
  }

  async scan(): Promise<CodeScan> {
    const problems: Problem[] = [];
    const listed = await listFiles(this.#root, "", (name) => name === "package.json" || !!platformOf(name), problems);
    const files = listed.filter((file) => this.#reads(file));
    const isDotnet = files.some((file) => platformOf(file) === "dotnet");
    const projects = isDotnet ? await findDotnetProjects(this.#root) : [];
    const readings = await this.#readAll(files, projects, new Map(listed.map((file) => [file.toLowerCase(), file])));
    const sources =
      isDotnet && new CsharpFiles(this.#root, readings, await loadParser(), this.#settings.functions ?? []);
    const csharp = sources ? await sources.withLookUps() : [];
    const scripts = [...readings.values()].flatMap((reading) => reading.script ?? []);
    const packages = listed.flatMap((file) =>
      posix.basename(file) === "package.json" ? { folder: file.slice(0, -"package.json".length) } : [],
    );
    const found = new Found();
    if (sources) linkCsharp(csharp, (name) => sources.declaring(name), projects, found);
    linkScripts(scripts, (file) => projectOf(packages, file)?.folder ?? "", found);

    const unread = new Set(listed.filter((file) => platformOf(file) && !languageOf(file) && this.#isSelected(file)));
    const report = (file: string, fault: Pick<Problem, "message" | "line">): void => {
      unread.add(file);
      problems.push({ severity: "warning", code: "unscanned", file, ...fault });
    };
    for (const [file, { fault }] of readings) if (fault) report(file, fault);
    const sightings = found.sightings.filter((each) => this.#isSelected(each.file));
    for (const { file, line } of sightings.filter(isGarbled)) {
      report(file, { line, message: "A key or its text is not valid UTF-8. Save the file as UTF-8." });
    }
    return {
      sightings: inOrder(sightings.filter((each) => !isGarbled(each))),
      computed: inOrder([...found.computed.values()].filter((each) => this.#isSelected(each.file))),
      files: files.filter((file) => this.#isSelected(file)),
      unread: [...unread].flatMap((file): Unread | [] => {
        const platform = platformOf(file);
        return platform ? { file, platform } : [];
      }),
      generated: csharp.flatMap(({ generatedFrom }) => generatedFrom ?? []),
      problems: problems.filter(({ code, file = "" }) => code !== "unscanned" || this.#isSelected(file)),
    };
  }

  /** C# that is left out still declares the types and constants of the rest. */
  #reads(file: string): boolean {
    const language = languageOf(file);
    return (language === "csharp" && isApplication(file)) || (language !== undefined && this.#isSelected(file));
  }

  async #readAll(
    files: readonly string[],
    projects: readonly DotnetProject[],
    listed: ReadonlyMap<string, string>,
  ): Promise<Map<string, Reading>> {
    const readings = new Map<string, Reading>();
    for (const file of files) {
      const project = projectOf(projects, file);
      const imports =
        languageOf(file) === "razor"
          ? importsOf(file, project).flatMap((each) => listed.get(each.toLowerCase()) ?? [])
          : [];
      const stamps = [...imports, file].map((each) => stampOf(join(this.#root, each)));
      const stamp = [...stamps, project?.folder, project?.rootNamespace].join("\n");
      const known = this.#readings.get(file);
      readings.set(file, known?.stamp === stamp ? known : { stamp, ...(await this.#read(file, imports, project)) });
    }
    this.#readings = readings;
    return readings;
  }

  async #read(
    file: string,
    imports: readonly string[],
    project: DotnetProject | undefined,
  ): Promise<Omit<Reading, "stamp">> {
    const { functions = [] } = this.#settings;
    if (languageOf(file) === "csharp") return { unparsed: {} };
    // The daemon goes on answering while a large project is parsed.
    await nextTurn();
    if (languageOf(file) === "script") {
      const { readScript } = await import("./javascript/readScript.ts");
      return attempt(() => {
        const code = readSource(join(this.#root, file));
        const isWanted = mayLookUp.test(code) || functions.some((name) => code.includes(name.replace(/.*\./, "")));
        return isWanted && !minified.test(code) && !isGenerated(code)
          ? { script: readScript(code, file, functions) }
          : {};
      });
    }
    const parser = await loadParser();
    return attempt(() => {
      const sources = imports
        .filter((each) => each !== file)
        .map((each) => ({ file: each, code: this.#readImport(each) }));
      const code = new RazorReader(readSource(join(this.#root, file)), isComponent(file)).read();
      return { csharp: readCsharp(parser, razorClass(file, [...sources, { file, code }], project), file, functions) };
    });
  }

  /** A file that cannot be read is reported in its own turn. */
  #readImport(file: string): RazorCode {
    try {
      return new RazorReader(readSource(join(this.#root, file)), isComponent(file)).read();
    } catch (error) {
      if (error instanceof FormatError) return { body: "", directives: [] };
      throw error;
    }
  }
}

function isGarbled({ key, text = "" }: CodeSighting): boolean {
  return (key + text).includes("\uFFFD");
}

function inOrder<Place extends CodePlace>(places: Place[]): Place[] {
  return places.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
}
