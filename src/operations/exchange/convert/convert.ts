import { CultureNames } from "../../../../config/CultureNames.ts";
import { SettingsError } from "../../../../config/SettingsError.ts";
import { entriesIn } from "../../../catalog/catalog.ts";
import { keyName } from "../../../catalog/key.ts";
import type { Problem } from "../../../catalog/problem.ts";
import type { Ledger } from "../../../ledger/Ledger.ts";
import { LedgerFile, unsavedLedger } from "../../../ledger/LedgerFile.ts";
import { planCatalog } from "../../../plan/planCatalog.ts";
import type { StoredCatalog } from "../../../stores/store.ts";
import type { ProjectOptions } from "../../options.ts";
import { openProject, type Project } from "../../project.ts";
import { type OnWait, underLock } from "../../underLock.ts";
import { Conversion } from "./Conversion.ts";
import { findSources } from "./findSources.ts";
import { findTargets } from "./findTargets.ts";
import { losses } from "./losses.ts";

export interface ConvertOptions extends ProjectOptions {
  /** A catalog's id, one of its files, or a path pattern. By default every catalog of the project. */
  readonly source?: string;
  /** A format, whose files go beside the source's; a path pattern; or the id of a database in the settings. */
  readonly target: string;
  /** The format of a path pattern, where its extension does not decide. */
  readonly format?: string;
  /** These cultures only, besides the source culture. */
  readonly to?: readonly string[];
  /** Write into a target that has texts. Those of the same keys are replaced, and the rest stay. */
  readonly force?: boolean;
  readonly onWait?: OnWait;
}

export interface ConvertedCulture {
  /** The id of the catalog that was read. */
  readonly source: string;
  /** The file or database that was written. */
  readonly file: string;
  readonly culture: string;
  readonly texts: number;
}

export interface ConvertReport {
  readonly converted: readonly ConvertedCulture[];
  /** An error is a text that the target lacks. A warning is anything else that it could not hold. */
  readonly problems: readonly Problem[];
}

/** Copies catalogs into another format or store. The source stays as it is. Throws `SettingsError`. */
export async function convert(options: ConvertOptions): Promise<ConvertReport> {
  // Other errors quote the operand, and a connection string holds a password.
  if ([options.source, options.target].some((name) => /:\/\/|\b(password|pwd)\s*=/i.test(name ?? ""))) {
    throw new SettingsError('Add the database to "resources", and name it as "locsync status" does.');
  }
  const project = await openProject(options);
  return underLock(project.root, options.onWait, async () => {
    const problems: Problem[] = [];
    const ledgerFile = new LedgerFile(project.root, problems);
    const conversions = await prepare(project, ledgerFile.ledger, options, problems);
    if (!options.force) for (const conversion of conversions) refuseOverwrite(conversion);
    try {
      // First, as in a fill: a machine's text without its record would pass for a person's.
      if (conversions.filter((each) => each.record(ledgerFile.ledger)).length > 0) await ledgerFile.save();
    } catch (error) {
      return { converted: [], problems: [unsavedLedger(error)] };
    }
    const converted: ConvertedCulture[] = [];
    for (const conversion of conversions) converted.push(...(await write(project.root, conversion, problems)));
    return { converted, problems };
  });
}

async function prepare(
  project: Project,
  ledger: Ledger,
  { source: name, target: targetName, format, to }: ConvertOptions,
  problems: Problem[],
): Promise<Conversion[]> {
  const names = new CultureNames(project.settings);
  const only = to?.map((each) => names.require(each));
  const sources = await findSources(project, name, problems);
  const absent = only?.find((culture) => sources.length > 0 && !sources.some((each) => each.cultures.has(culture)));
  if (absent) throw new SettingsError(`The source has no texts in ${absent}.`);
  const conversions: Conversion[] = [];
  for (const { source, target } of await findTargets(project, sources, targetName, format)) {
    // All that it holds, and not only the cultures that the settings have filled.
    const targetCultures = [...source.cultures.keys()].filter(
      (culture) => culture !== source.sourceCulture && (only?.includes(culture) ?? true),
    );
    const catalog = { ...source, targetCultures };
    const { plan, problems: met } = planCatalog(catalog, ledger.read(source.id), project.fallback);
    if (!plan) problems.push(...met);
    const before = plan && (await target.load(problems));
    if (!plan || !before) continue;
    if (before.sourceCulture !== source.sourceCulture) {
      const cultures = `${source.id} is written in ${source.sourceCulture}, and ${before.id} in ${before.sourceCulture}`;
      throw new SettingsError(`${cultures}. Give both the same "sourceCulture".`);
    }
    conversions.push(new Conversion(plan, target, before, ledger));
  }
  return conversions;
}

function refuseOverwrite({ copies, before }: Conversion): void {
  const culture = [...copies.keys()].find((each) => entriesIn(before, each).some(({ text }) => text !== ""));
  if (culture === undefined) return;
  throw new SettingsError(
    `${before.locate(culture)} has texts in ${culture}, so nothing was written. --force replaces those of the same keys.`,
  );
}

async function write(root: string, conversion: Conversion, problems: Problem[]): Promise<ConvertedCulture[]> {
  const { plan, copies } = conversion;
  const converted: ConvertedCulture[] = [];
  problems.push(...conversion.problems);
  let catalog: StoredCatalog | undefined = conversion.before;
  for (const [culture, own] of copies) {
    if (!catalog || catalog.cultures.get(culture) === "unusable") continue;
    const file = catalog.locate(culture);
    const order = own.map(({ key }) => key);
    const result = await catalog.write(culture, own, order);
    problems.push(...result.problems);
    for (const { key } of result.overtaken) {
      const message = "It was changed meanwhile, and stays.";
      problems.push({ severity: "error", code: "overtaken", file, culture, key: keyName(key), message });
    }
    if (result.written.length > 0)
      converted.push({ source: plan.catalog.id, file, culture, texts: result.written.length });
    // The other files are laid out like the source's, and a bilingual one takes its source texts from there.
    if (culture === plan.catalog.sourceCulture) catalog = await reload(conversion, problems);
  }
  const after = catalog && (await reload(conversion, problems));
  if (after) problems.push(...(await losses(root, conversion, after)));
  return converted;
}

/** What is wrong with the target has been reported once, unless it has now been lost altogether. */
async function reload({ target }: Conversion, problems: Problem[]): Promise<StoredCatalog | undefined> {
  const met: Problem[] = [];
  const catalog = await target.load(met);
  if (!catalog) problems.push(...met);
  return catalog;
}
