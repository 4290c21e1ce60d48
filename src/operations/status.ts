import type { Problem } from "../catalog/problem.ts";
import { states } from "../catalog/state.ts";
import type { FileVerdict } from "../discover/search.ts";
import type { CulturePlan } from "../plan/plan.ts";
import type { ProjectOptions } from "./options.ts";
import type { Project } from "./project.ts";
import { withIndex } from "./withIndex.ts";

/** How many of one culture's entries are in each state. */
export interface Coverage {
  readonly culture: string;
  /** The texts that the culture should have: the sum of all states but `orphan`. */
  readonly total: number;
  readonly human: number;
  readonly machine: number;
  readonly inherited: number;
  readonly missing: number;
  readonly outdated: number;
  readonly invalid: number;
  readonly orphan: number;
  /** The entries that `fill` would write: missing ones, and machine texts that are invalid or whose source changed. */
  readonly due: number;
  /** The share of `total` that is neither missing nor invalid, rounded down. */
  readonly percent: number;
}

export interface CatalogStatus {
  /** The catalog's path, with `{culture}` in the culture's place. */
  readonly id: string;
  readonly sourceCulture: string;
  readonly cultures: readonly Coverage[];
}

export interface StatusReport {
  readonly cultures: readonly Coverage[];
  readonly catalogs: readonly CatalogStatus[];
  readonly problems: readonly Problem[];
  /** With `explain`: why each candidate file was taken or passed over. */
  readonly files?: readonly FileVerdict[];
}

export interface StatusOptions extends ProjectOptions {
  /** Adds `files` to the report. A project with no catalog is then no error. */
  readonly explain?: boolean;
}

/** Reports coverage per culture and catalog. It needs no key, sends nothing, and writes only the index. */
export async function status({ cwd, config, explain = false }: StatusOptions = {}): Promise<StatusReport> {
  return withIndex({ cwd, config }, ["status", explain], (project) => statusOf(project, explain));
}

async function statusOf(project: Project, explain: boolean): Promise<StatusReport> {
  const [{ planProject }, { findings }] = await Promise.all([
    import("./planProject.ts"),
    import("../plan/findings.ts"),
  ]);
  const plan = await planProject(project, { mayBeEmpty: explain });
  const all = plan.catalogs.flatMap((catalog) => catalog.cultures);
  const cultures = [...new Set(all.map((each) => each.culture))];
  return {
    cultures: cultures.map((culture) => coverageOf(culture, all)),
    catalogs: plan.catalogs.map(({ catalog, cultures }) => ({
      id: catalog.id,
      sourceCulture: catalog.sourceCulture,
      cultures: cultures.map((each) => coverageOf(each.culture, [each])),
    })),
    problems: [...plan.problems, ...plan.catalogs.flatMap((catalog) => [...findings(catalog)])],
    ...(explain && { files: await project.explain() }),
  };
}

export function coverageOf(culture: string, plans: readonly CulturePlan[]): Coverage {
  const counts = { human: 0, machine: 0, inherited: 0, missing: 0, outdated: 0, invalid: 0, orphan: 0, due: 0 };
  for (const { entries, orphans, textless } of plans.filter((plan) => plan.culture === culture)) {
    counts.orphan += orphans.length;
    counts.missing += textless.length;
    for (const entry of entries.standings()) {
      counts[entry.state]++;
      if (entry.isDue) counts.due++;
    }
  }
  const total = states.reduce((sum, state) => sum + counts[state], -counts.orphan);
  const percent = total === 0 ? 100 : Math.floor((100 * (total - counts.missing - counts.invalid)) / total);
  return { culture, total, ...counts, percent };
}
