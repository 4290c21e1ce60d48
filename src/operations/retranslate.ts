import { doubtCodes } from "../../config/checkCodes.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import type { Settings } from "../../config/settings.ts";
import { checkProviderType, pseudoProvider } from "../../providers/registry.ts";
import { keyName } from "../catalog/key.ts";
import type { Problem } from "../catalog/problem.ts";
import type { PlannedEntry } from "../plan/entry.ts";
import { isDue } from "../plan/entry.ts";
import type { CatalogPlan, CulturePlan } from "../plan/plan.ts";
import { count } from "../wording/count.ts";
import { fillProject } from "./fill/fillProject.ts";
import type { FillReport } from "./fill/fillReport.ts";
import type { OpenTranslator } from "./fill/lazyTranslator.ts";
import { KeyNames } from "./keys/KeyNames.ts";
import { requireNames, type Scope, scopeOf } from "./keys/select.ts";
import type { FillOptions } from "./options.ts";
import { type ProjectPlan, planProject } from "./planProject.ts";
import type { Project } from "./project.ts";

export interface RetranslateOptions extends Scope, Pick<FillOptions, "dryRun" | "maxChars" | "signal" | "onEvent"> {
  /** Keys as reports print them, in which `*` stands for any characters. A plural goes by its base key. */
  readonly keys: readonly string[];
  /** Only the texts that this type of provider wrote. */
  readonly by?: string;
  /** Only the texts on which `check` has a doubt with this code. */
  readonly finding?: string;
}

/** The ids of the chosen entries, by catalog and culture. */
type Chosen = Map<string, Map<string, Set<string>>>;

/** What `fill` would report besides, about entries that this command leaves alone. */
const otherFindings = new Set(["orphan", "outdated", "invalid", "no-text", "regional", "ambiguous-rename"]);

/** Translates machine texts again, past the cache. A person's text is never touched. Throws `SettingsError`. */
export async function retranslate(
  project: Project,
  translator: OpenTranslator,
  options: RetranslateOptions,
): Promise<FillReport> {
  let left: readonly Problem[] = [];
  const makePlan = async (): Promise<ProjectPlan> => {
    const whole = await planProject(project);
    const { chosen, problems } = await choose(project, whole, options);
    left = problems;
    const redo = ({ catalog }: CatalogPlan) => {
      const ids = chosen.get(catalog.id);
      return ids && ((culture: string, { id }: PlannedEntry): boolean => ids.get(culture)?.has(id) === true);
    };
    return withOnlyDue(await planProject(project, { earlier: whole, redo }), chosen);
  };
  const report = await fillProject(project, translator, { ...options, fresh: true }, makePlan);
  return { ...report, problems: [...report.problems.filter(({ code }) => !otherFindings.has(code)), ...left] };
}

async function choose(
  { settings }: Project,
  plan: ProjectPlan,
  options: RetranslateOptions,
): Promise<{ chosen: Chosen; problems: Problem[] }> {
  const isInScope = scopeOf(settings, plan, options);
  const entries = plan.catalogs.flatMap(({ catalog, cultures }) => {
    const keys = new KeyNames(catalog);
    return cultures
      .filter(({ culture }) => isInScope(catalog, culture))
      .flatMap((own) =>
        own.entries.values().map((entry) => ({ catalog, own, entry, names: keys.of(entry.source.key) })),
      );
  });
  const named = requireNames(options.keys, new Set(entries.flatMap(({ names }) => names)), plan);

  const isWanted = await filterOf(settings, plan, options);
  const chosen: Chosen = new Map();
  const problems: Problem[] = [];
  let copies = 0;
  for (const { catalog, own, entry, names } of entries) {
    const { id, record, current, source } = entry;
    if (!record || !current || !names.some((name) => named.has(name))) continue;
    const { culture } = own;
    if (record.author === "human" || current.locked || current.outdated) {
      if (!names.some((name) => options.keys.includes(name))) continue;
      const place = { file: catalog.locate(culture), line: current.line, culture, key: keyName(source.key) };
      problems.push({ severity: "warning", code: "human", ...place, message: "It is a person's text, and stays." });
    } else if (record.provider === "parent") {
      if (options.to && isWanted(own, entry)) copies++;
    } else if (isWanted(own, entry)) {
      const ofCatalog = chosen.get(catalog.id) ?? new Map<string, Set<string>>();
      chosen.set(catalog.id, ofCatalog.set(culture, (ofCatalog.get(culture) ?? new Set<string>()).add(id)));
    }
  }
  if (copies > 0) {
    const message = `Not sent: ${count(copies, "text")} copied from a parent culture. A copy changes with its parent.`;
    problems.push({ severity: "warning", code: "copies", message });
  }
  return { chosen, problems };
}

/** What `by` and `finding` ask of a machine's text. */
async function filterOf(
  settings: Settings,
  { catalogs }: ProjectPlan,
  { by, finding }: RetranslateOptions,
): Promise<(plan: CulturePlan, entry: PlannedEntry) => boolean> {
  const isBy = ({ record, isPseudo }: PlannedEntry): boolean =>
    by === undefined || (isPseudo ? pseudoProvider.type : (record?.provider ?? "unknown")) === by;
  if (by !== undefined && !["unknown", "memory", "copy"].includes(by)) checkProviderType(by);
  if (finding === undefined) return (_, entry) => isBy(entry);
  if (!(doubtCodes as readonly string[]).includes(finding)) {
    throw new SettingsError(`"${finding}" is not a finding on machine texts. They are: ${doubtCodes.join(", ")}.`);
  }
  const doubtsOf = (await import("../translate/checks/doubts.ts")).createDoubtFinder(settings, catalogs);
  return (plan, entry) => isBy(entry) && doubtsOf(plan, entry).some(({ code }) => code === finding);
}

/** The plan with nothing due but the chosen entries, and the copies that child cultures have of them. */
function withOnlyDue(plan: ProjectPlan, chosen: Chosen): ProjectPlan {
  const catalogs = plan.catalogs.map((each) => {
    const ids = chosen.get(each.catalog.id);
    const redone = new Map<PlannedEntry, PlannedEntry>();
    for (const { culture, entries } of each.cultures) {
      for (const id of ids?.get(culture) ?? []) {
        const entry = entries.get(id);
        // The files were read again since it was chosen, and a person may have edited it.
        if (entry?.isDue && entry.current?.text) redone.set(entry, { ...entry, parent: undefined });
      }
    }
    const narrow = (entry: PlannedEntry): PlannedEntry => {
      const known = redone.get(entry);
      if (known || !entry.isDue) return known ?? entry;
      const isCopy = entry.record?.provider === "parent";
      const parent = isCopy && typeof entry.parent === "object" ? narrow(entry.parent) : undefined;
      const narrowed = parent?.isDue ? { ...entry, parent } : { ...entry, isDue: false };
      redone.set(entry, narrowed);
      return narrowed;
    };
    const cultures = each.cultures.map((own) => {
      return { ...own, textless: [], entries: own.entries.with(own.entries.where(isDue).map(narrow)) };
    });
    return { ...each, cultures };
  });
  return { ...plan, catalogs };
}
