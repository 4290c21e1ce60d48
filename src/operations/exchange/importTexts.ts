import { readdirSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import { CultureNames } from "../../../config/CultureNames.ts";
import { SettingsError } from "../../../config/SettingsError.ts";
import { keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import { FormatError } from "../../formats/format.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import { placeOf } from "../../wording/placeOf.ts";
import type { ProjectOptions } from "../options.ts";
import { type ProjectPlan, planProject } from "../planProject.ts";
import { openProject } from "../project.ts";
import { applyDecisions } from "../review/applyDecisions.ts";
import { type LocatedEntry, seenOf } from "../review/locatedEntry.ts";
import { type OnWait, underLock } from "../underLock.ts";
import type { NewText } from "../writeTexts.ts";
import { judgeRow, type RowRules, readsAs } from "./judgeRow.ts";
import { RowMatcher } from "./RowMatcher.ts";
import { readReturned } from "./readReturned.ts";
import type { ReturnedRow } from "./row.ts";

export interface ImportOptions extends ProjectOptions, RowRules {
  /** XLIFF and CSV files, or folders of them. */
  readonly files: readonly string[];
  /** These cultures only. They need not be in the project yet. */
  readonly to?: readonly string[];
  /** Of CSV files that are not Unicode. By default their texts and cultures decide. */
  readonly encoding?: string;
  readonly dryRun?: boolean;
  readonly onWait?: OnWait;
}

export interface ImportedText {
  /** Where it was written, or would be. */
  readonly file: string;
  readonly culture: string;
  readonly key: string;
  readonly text: string;
  /** The text was there already, and is now a person's. */
  readonly isApproval: boolean;
}

export interface ImportReport {
  readonly dryRun: boolean;
  readonly imported: readonly ImportedText[];
  /** Rows that are empty, or bring nothing new. */
  readonly unchanged: number;
  /** Of those, the machine and outdated texts that nobody marked as reviewed. */
  readonly unreviewed: number;
  /** A refused text is named by its line in the translator's file. */
  readonly problems: readonly Problem[];
}

interface FileRow extends ReturnedRow {
  readonly file: string;
}

/** The project as it was read, before the lock or under it. */
interface Snapshot {
  readonly plan: ProjectPlan;
  readonly matcher: RowMatcher;
}

interface Accepted {
  readonly row: FileRow;
  readonly located: LocatedEntry;
  readonly next: NewText;
}

/** Verifies translators' texts, and writes them as a person's. Throws `SettingsError`. */
export async function importTexts(options: ImportOptions): Promise<ImportReport> {
  const { encoding } = options;
  if (encoding !== undefined && !(await import("./csv/readLegacyCsv.ts")).isEncoding(encoding)) {
    throw new SettingsError(`"${encoding}" is not an encoding. Use a name such as windows-1252.`);
  }
  const project = await openProject(options, options.to);
  const files = [...new Set(options.files.flatMap((name) => filesIn(project.root, name)))];
  const names = new CultureNames(project.settings);
  const only = options.to?.map((name) => names.require(name));
  const takeSnapshot = async (earlier?: ProjectPlan): Promise<Snapshot> => {
    const plan = await planProject(project, { earlier });
    return { plan, matcher: new RowMatcher(plan, names) };
  };
  const first = await takeSnapshot();
  const readProblems: Problem[] = [];
  const isChosen = (culture: string | undefined): boolean => !culture || only?.includes(culture) === true;
  const all = await readRows(project.root, files, encoding, first.matcher, readProblems);
  const rows = only ? all.filter((row) => isChosen(names.named(row.culture))) : all;
  let report = await importRows(first, rows, options, true);
  if (!options.dryRun && report.imported.length > 0) {
    const write = async (): Promise<ImportReport> => importRows(await takeSnapshot(first.plan), rows, options, false);
    report = await underLock(project.root, options.onWait, write);
  }
  return { ...report, dryRun: options.dryRun === true, problems: [...readProblems, ...report.problems] };
}

function filesIn(root: string, name: string): string[] {
  const stats = statSync(resolve(root, name), { throwIfNoEntry: false });
  if (!stats) throw new SettingsError(`${name}: there is no such file.`);
  if (!stats.isDirectory()) return [name];
  const names = readdirSync(resolve(root, name)).filter((each) => /^[^.~].*\.(xlf|xliff|csv|tsv)$/i.test(each));
  if (names.length === 0) throw new SettingsError(`${name} holds no .xlf or .csv file.`);
  return names.sort().map((each) => posix.join(name.replaceAll("\\", "/"), each));
}

/** Matches each row with its entry and verifies it. Unless `dryRun`, it writes those that pass. */
async function importRows(
  { plan, matcher }: Snapshot,
  rows: readonly FileRow[],
  rules: RowRules,
  dryRun: boolean,
): Promise<ImportReport> {
  const problems = [...plan.problems];
  const refuse = ({ file, line, culture, key }: FileRow, message: string): void =>
    void problems.push({ severity: "error", code: "unimported", file, line, culture, key, message });

  const accepted = new Map<PlannedEntry, Accepted>();
  const disputed = new Set<PlannedEntry>();
  let [unchanged, unreviewed] = [0, 0];
  for (const row of rows) {
    const located = row.text.trim() === "" && row.culture !== "" ? undefined : matcher.match(row);
    const next = typeof located === "object" ? judgeRow(row, located, rules) : undefined;
    if (typeof located === "string") refuse(row, located);
    else if (!located || !next) {
      unchanged++;
      if (located?.entry.state === "machine" || located?.entry.state === "outdated") unreviewed++;
    } else if ("refusal" in next) refuse(row, next.refusal);
    else {
      const first = accepted.get(located.entry);
      if (!first) accepted.set(located.entry, { row, located, next });
      else if (first.next.text === next.text) unchanged++;
      else {
        disputed.add(located.entry);
        refuse(row, `${placeOf(first.row)} has another text for it. Neither was taken.`);
      }
    }
  }

  const agreed = [...accepted.values()].filter(({ located }) => !disputed.has(located.entry));
  const requests = agreed.map(({ located, next }) => ({ ...seenOf(located), decide: () => next }));
  const verdicts = dryRun ? [] : await applyDecisions(plan, requests);
  const imported = agreed.flatMap(({ row, located: { catalog, plan, entry }, next: { text } }, index) => {
    const verdict = verdicts[index];
    if (verdict && "reason" in verdict) {
      refuse(row, verdict.reason);
      return [];
    }
    const { culture } = plan;
    const key = keyName(entry.source.key);
    return { file: catalog.locate(culture), culture, key, text, isApproval: text === entry.current?.text };
  });
  return { dryRun, imported, unchanged, unreviewed, problems };
}

async function readRows(
  root: string,
  files: readonly string[],
  encoding: string | undefined,
  matcher: RowMatcher,
  problems: Problem[],
): Promise<FileRow[]> {
  // A code page is likelier the more texts it reads as the project has them.
  const matchingTexts = (row: ReturnedRow): number => {
    const located = matcher.match(row);
    if (typeof located === "string") return 0;
    const { current, source } = located.entry;
    return Number(readsAs(row, row.text, current?.text ?? "")) + Number(readsAs(row, row.source ?? "", source.text));
  };
  const score = (rows: readonly ReturnedRow[]): number => rows.reduce((sum, row) => sum + matchingTexts(row), 0);
  const all: FileRow[][] = [];
  for (const file of files) {
    try {
      const { rows, inferred } = await readReturned(resolve(root, file), encoding, score);
      all.push(rows.map((row) => ({ ...row, file })));
      const message = `It is not Unicode, and was read as ${inferred}. If that is wrong, give --encoding.`;
      if (inferred) problems.push({ severity: "warning", code: "encoding", file, message });
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      problems.push({ severity: "error", code: "unreadable", file, line: error.line, message: error.message });
    }
  }
  return all.flat();
}
