import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join, relative, resolve } from "node:path";
import { SettingsError } from "../../../config/SettingsError.ts";
import { groupBy } from "../../catalog/groupBy.ts";
import { keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import { describeFileError } from "../../files/fileError.ts";
import { replaceFile } from "../../files/replaceFile.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import { whyOutdated } from "../../plan/findings.ts";
import type { ProjectOptions } from "../options.ts";
import { allCatalogs, planProject } from "../planProject.ts";
import { openProject } from "../project.ts";
import type { LocatedEntry } from "../review/locatedEntry.ts";
import { locatedEntries } from "../review/locatedEntry.ts";
import { csvExport } from "./csv/writeCsv.ts";
import { whyTooLargeToReturn } from "./readReturned.ts";
import type { SentRow } from "./row.ts";
import { ticketOf } from "./ticket.ts";
import { xliffExport } from "./xliff/writeXliff.ts";

export interface ExportOptions extends ProjectOptions {
  /** A folder, for a file per culture, or one `.xlf` or `.csv` file. By default `locsync-export`. */
  readonly out?: string;
  /** By default that of `out`, or else XLIFF. */
  readonly format?: "xliff" | "csv";
  readonly to?: readonly string[];
  /** Only what needs a person: missing, machine, outdated and invalid texts. */
  readonly pending?: boolean;
  /** Of CSV. By default a comma. */
  readonly separator?: "," | ";";
  /** Replace an earlier export. */
  readonly force?: boolean;
}

export interface ExportReport {
  readonly files: readonly { readonly file: string; readonly texts: number }[];
  readonly problems: readonly Problem[];
}

const formats = { xliff: xliffExport, csv: csvExport };
const byExtension: Readonly<Record<string, keyof typeof formats>> = {
  ".xlf": "xliff",
  ".xliff": "xliff",
  ".csv": "csv",
};

/** Writes the texts into files for translators. It changes nothing else. Throws `SettingsError`. */
export async function exportTexts(options: ExportOptions = {}): Promise<ExportReport> {
  const { out = "locsync-export", separator = "," } = options;
  const formatOfName = byExtension[extname(out).toLowerCase()];
  if (formatOfName && formatOfName !== (options.format ?? formatOfName))
    throw new SettingsError(`${out} is no name for ${options.format}.`);
  const format = formats[options.format ?? formatOfName ?? "xliff"];
  const project = await openProject(options, options.to);
  const plan = await planProject(project);
  const problems = [...plan.problems];
  const rows = locatedEntries(plan.catalogs)
    .filter(({ entry }) => !entry.current?.locked && (!options.pending || needsPerson(entry)))
    .flatMap((located) => {
      const row = rowOf(located);
      const reason = format.whyLeftOut(row);
      if (!reason) return row;
      const place = { file: located.catalog.locate(row.culture), culture: row.culture, key: row.key };
      problems.push({ severity: "error", code: "unexported", ...place, message: reason });
      return [];
    });

  const groups = groupBy(rows, ({ culture }) => (formatOfName ? out : join(out, culture + format.extension)));
  const resources = new Set(allCatalogs(plan).flatMap(({ paths }) => paths));
  for (const file of groups.keys()) {
    const path = resolve(project.root, file);
    if (resources.has(relative(project.root, path).replaceAll("\\", "/"))) {
      throw new SettingsError(`${file} is one of the project's culture files. Export to another place.`);
    }
    if (existsSync(path) && !options.force) {
      throw new SettingsError(`${file} exists, and may hold a translator's work. Move it, or replace it with --force.`);
    }
  }
  const files: ExportReport["files"][number][] = [];
  for (const [name, fileRows] of groups) {
    const file = name.replaceAll("\\", "/");
    const text = format.write(fileRows, separator);
    const limit = whyTooLargeToReturn(text);
    if (limit) {
      const message = `It was not written, since it could not be imported again. ${limit} --to and --pending export less.`;
      problems.push({ severity: "error", code: "unwritten", file, message });
      continue;
    }
    try {
      await save(resolve(project.root, name), text);
      files.push({ file, texts: fileRows.length });
    } catch (error) {
      const message = `It cannot be written: ${describeFileError(error)}.`;
      problems.push({ severity: "error", code: "unwritten", file, message });
    }
  }
  return { files, problems };
}

function needsPerson({ state, isDue }: PlannedEntry): boolean {
  // A missing text that is not due will be inherited, once its parent culture has it.
  return state === "missing" ? isDue : state !== "human" && state !== "inherited";
}

function rowOf(located: LocatedEntry): SentRow {
  const { catalog, plan, entry } = located;
  const { source, form } = entry;
  const notes = [
    source.comment,
    form && `Plural form "${form.category}", for numbers such as ${form.sample}.`,
    source.keep && `Do not translate: ${source.keep.join(", ")}.`,
    entry.fault && `The translation is invalid: ${entry.fault}.`,
    entry.current?.text && (entry.state === "outdated" || (entry.isDue && !entry.fault)) && whyOutdated(entry.current),
    entry.state === "inherited" && "Leave it empty to keep the parent culture's text.",
  ];
  return {
    ticket: ticketOf(located),
    catalog: catalog.id,
    key: keyName(source.key),
    sourceCulture: catalog.sourceCulture,
    culture: plan.culture,
    source: source.text,
    text: entry.current?.text ?? "",
    state: entry.state,
    note: notes.filter(Boolean).join("\n"),
  };
}

async function save(path: string, text: string): Promise<void> {
  mkdirSync(dirname(path), { recursive: true });
  const old = existsSync(path) ? readFileSync(path) : undefined;
  const isSaved = await replaceFile(dirname(path), basename(path), Buffer.from(text), old);
  if (!isSaved) throw new Error("another program changed it");
}
