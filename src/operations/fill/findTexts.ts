import type { Settings } from "../../../config/settings.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import { isDue } from "../../plan/entry.ts";
import { ownCultureValue } from "../../plan/ownCultureValue.ts";
import type { CatalogPlan, CulturePlan } from "../../plan/plan.ts";
import type { Job, Outcome, TranslateOptions, TranslateResult } from "../../translate/job.ts";
import { translationMemory, type Verifier } from "../../translate/memory.ts";
import type { FillOptions } from "../options.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { Project } from "../project.ts";
import type { NewText } from "../writeTexts.ts";
import type { OpenTranslator } from "./lazyTranslator.ts";

/** What became of a due entry: the pipeline's outcome, or a text that the project already had. */
export type Found =
  Outcome | { readonly kind: "done"; readonly text: string; readonly from: "memory" | "parent" | "moved" };

export interface FoundTexts extends Omit<TranslateResult, "outcomes"> {
  readonly found: ReadonlyMap<PlannedEntry, Found>;
  /** The entries whose new text may be wrong, although it passed verification. */
  readonly doubted?: ReadonlySet<PlannedEntry>;
}

/** The due entries, by where their text comes from. */
interface DueEntries {
  /** The project has their texts already. */
  readonly reused: ReadonlyMap<PlannedEntry, Found>;
  /** They go to the pipeline. Each has the plan of its culture. */
  readonly untranslated: ReadonlyMap<PlannedEntry, CulturePlan>;
  /** They copy the text that their parent culture gets in this run. */
  readonly children: readonly PlannedEntry[];
  /** The source texts of them all. */
  readonly sources: ReadonlySet<string>;
}

const nothingTranslated: TranslateResult = { outcomes: [], characters: new Map(), warnings: [] };

/**
 * Finds a text for each due entry: its own from before a rename, else its parent culture's, else a person's from
 * elsewhere, else a service's. With `fresh`, neither people's texts nor the cache stand in for the service.
 */
export async function findDueTexts(
  { settings }: Project,
  { catalogs }: ProjectPlan,
  translator: OpenTranslator,
  { dryRun, maxChars, signal, onEvent, fresh }: FillOptions & Pick<TranslateOptions, "fresh">,
): Promise<FoundTexts> {
  const due = await dueEntries(catalogs, settings, fresh);
  if (due.untranslated.size === 0) return foundTexts(due, nothingTranslated);
  const result = await (await translator()).translate(await jobsOf(due, catalogs, settings), {
    dryRun,
    fresh,
    maxChars,
    signal,
    onProvider: (name, destination) => onEvent?.({ type: "provider", name, destination }),
    onProgress: (done, total) => onEvent?.({ type: "progress", done, total }),
  });
  const found = foundTexts(due, result);
  return { ...found, doubted: await doubtedIn(due, found, catalogs, settings) };
}

/** What to write for a text that was found. */
export function machineText(found: Extract<Found, { kind: "done" }>): NewText {
  const provider = found.from === "service" || found.from === "cache" ? found.provider : found.from;
  return { text: found.text, author: "machine", provider };
}

/** As `findDueTexts` with `fresh`, for a caller that runs the pipeline itself. */
export async function findTexts(
  catalogs: readonly CatalogPlan[],
  translate: (jobs: readonly Job[]) => Promise<TranslateResult>,
  settings: Settings = {},
): Promise<FoundTexts> {
  const due = await dueEntries(catalogs, settings, true);
  return foundTexts(
    due,
    due.untranslated.size > 0 ? await translate(await jobsOf(due, catalogs, settings)) : nothingTranslated,
  );
}

async function dueEntries(catalogs: readonly CatalogPlan[], settings: Settings, fresh = false): Promise<DueEntries> {
  const dueByPlan = new Map<CulturePlan, PlannedEntry[]>();
  const sources = new Set<string>();
  for (const plan of catalogs.flatMap((catalog) => catalog.cultures)) {
    const due = plan.entries.where(isDue);
    for (const { source } of due) sources.add(source.text);
    dueByPlan.set(plan, due);
  }
  const checkGlossary = settings.glossary && (await glossaryCheckOf(settings));
  const recall = translationMemory(fresh ? [] : catalogs, checkGlossary, sources);
  const reuse = (plan: CulturePlan, entry: PlannedEntry): Found | undefined => {
    if (entry.move) return { kind: "done", text: entry.move.orphan.text, from: "moved" };
    const own = ownCultureValue(entry.source, plan.rules);
    if (own) return { kind: "done", text: own, from: "memory" };
    if (typeof entry.parent === "string") return { kind: "done", text: entry.parent, from: "parent" };
    if (entry.source.verbatim) return { kind: "done", text: entry.source.text, from: "copy" };
    const text = entry.regionalText ?? recall(plan, entry);
    return text === undefined ? undefined : { kind: "done", text, from: "memory" };
  };

  const reused = new Map<PlannedEntry, Found>();
  const untranslated = new Map<PlannedEntry, CulturePlan>();
  const children: PlannedEntry[] = [];
  for (const [plan, due] of dueByPlan) {
    for (const entry of due) {
      const found = reuse(plan, entry);
      if (found) reused.set(entry, found);
      else if (entry.parent) children.push(entry);
      else untranslated.set(entry, plan);
    }
  }
  return { reused, untranslated, children, sources };
}

async function jobsOf(
  { untranslated }: DueEntries,
  catalogs: readonly CatalogPlan[],
  settings: Settings,
): Promise<Job[]> {
  const jobOf = (await import("../../translate/jobFactory.ts")).createJobFactory(settings, catalogs);
  const jobs: Job[] = [];
  untranslated.forEach((plan, entry) => void jobs.push(jobOf(plan, entry)));
  return jobs;
}

/** The translated entries on which `check` will have a doubt. */
async function doubtedIn(
  { untranslated, sources }: DueEntries,
  { found }: FoundTexts,
  catalogs: readonly CatalogPlan[],
  settings: Settings,
): Promise<Set<PlannedEntry>> {
  const doubtsOf = (await import("../../translate/checks/doubts.ts")).createDoubtFinder(settings, catalogs, sources);
  const doubted = new Set<PlannedEntry>();
  for (const [entry, plan] of untranslated) {
    const outcome = found.get(entry);
    if (outcome?.kind !== "done" || (outcome.from !== "service" && outcome.from !== "cache")) continue;
    if (doubtsOf(plan, entry, outcome.text, outcome.provider).length > 0) doubted.add(entry);
  }
  return doubted;
}

async function glossaryCheckOf(settings: Settings): Promise<Verifier> {
  const [{ glossaryOf }, { checkGlossary }] = await Promise.all([
    import("../../translate/glossary/glossaryOf.ts"),
    import("../../translate/glossary/checkGlossary.ts"),
  ]);
  return checkGlossary.bind(undefined, glossaryOf(settings));
}

function foundTexts({ reused, untranslated, children }: DueEntries, result: TranslateResult): FoundTexts {
  const found = new Map(reused);
  let index = 0;
  for (const entry of untranslated.keys()) found.set(entry, result.outcomes[index++] as Outcome);
  for (const entry of children) found.set(entry, copyOfParent(entry, found));
  found.forEach((outcome, entry) => void (isSamePseudoText(entry, outcome) && found.delete(entry)));
  return { found, characters: result.characters, warnings: result.warnings };
}

/** A chain that has a real provider for some cultures may have only the pseudo one for this culture. */
function isSamePseudoText({ isPseudo, current, record, sourceHash }: PlannedEntry, found: Found): boolean {
  return (
    isPseudo === true && found.kind === "done" && found.text === current?.text && record?.sourceHash === sourceHash
  );
}

function copyOfParent(entry: PlannedEntry, found: ReadonlyMap<PlannedEntry, Found>): Found {
  const parent = entry.parent as PlannedEntry;
  const outcome = found.get(parent) ?? copyOfParent(parent, found);
  if (outcome.kind === "done") return { ...outcome, from: "parent" };
  return outcome.kind === "planned" ? { ...outcome, texts: [] } : outcome;
}
