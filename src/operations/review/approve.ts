import { keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import { requireNames, scopeOf } from "../keys/select.ts";
import type { ProjectOptions } from "../options.ts";
import { type ProjectPlan, planProject } from "../planProject.ts";
import { openProject, type Project } from "../project.ts";
import { type OnWait, underLock } from "../underLock.ts";
import { applyDecisions, type DecisionResult } from "./applyDecisions.ts";
import { approval } from "./decisions.ts";
import { hasText, type LocatedEntry, locatedEntries, seenOf } from "./locatedEntry.ts";

interface ApproveOptions extends ProjectOptions {
  /** Keys as reports print them, in which `*` stands for any characters. */
  readonly keys: readonly string[];
  readonly to?: readonly string[];
  /** A catalog's id, or one of its files. */
  readonly catalog?: string;
  readonly dryRun?: boolean;
  readonly onWait?: OnWait;
}

interface ApprovedText {
  readonly file: string;
  readonly line?: number;
  readonly culture: string;
  readonly key: string;
  readonly text: string;
  /** `machine` or `outdated`. */
  readonly was: string;
}

interface ApproveReport {
  readonly dryRun: boolean;
  readonly approved: readonly ApprovedText[];
  readonly problems: readonly Problem[];
}

/** Records machine and outdated texts as a person's, for their present source. */
export async function approve(options: ApproveOptions): Promise<ApproveReport> {
  const project = await openProject(options);
  const listed = await approveMatching(project, options, true);
  if (options.dryRun) return listed;
  if (listed.approved.length === 0) return { ...listed, dryRun: false };
  return underLock(project.root, options.onWait, () => approveMatching(project, options, false));
}

async function approveMatching(project: Project, options: ApproveOptions, dryRun: boolean): Promise<ApproveReport> {
  const plan = await planProject(project);
  const isInScope = scopeOf(project.settings, plan, options);
  const inScope = locatedEntries(plan.catalogs).filter((each) => isInScope(each.catalog, each.plan.culture));
  const named = entriesNamed(inScope, options.keys, plan);
  // A named key may be missing in some cultures. Those are skipped, not refused.
  const entries = named.filter(hasText);
  const requests = entries.map((located) => ({ ...seenOf(located), decide: approval }));
  const results = dryRun ? entries.map(dryRunResult) : await applyDecisions(plan, requests);

  const approved: ApprovedText[] = [];
  const problems = [...plan.problems];
  for (const [index, { catalog, plan: own, entry }] of entries.entries()) {
    const result = results[index] as DecisionResult;
    const { culture } = own;
    const key = keyName(entry.source.key);
    const place = { file: catalog.locate(culture), line: entry.current?.line, culture, key };
    if (result.kind === "written") approved.push({ ...place, text: entry.current?.text ?? "", was: entry.state });
    if ("reason" in result) problems.push({ severity: "error", code: "unapproved", ...place, message: result.reason });
  }
  return { dryRun, approved, problems };
}

function dryRunResult(located: LocatedEntry): DecisionResult {
  const decision = approval(located);
  if (!decision) return { kind: "same" };
  return "refusal" in decision ? { kind: "refused", reason: decision.refusal } : { kind: "written" };
}

function entriesNamed(entries: readonly LocatedEntry[], keys: readonly string[], plan: ProjectPlan): LocatedEntry[] {
  const nameOf = ({ entry }: LocatedEntry): string => keyName(entry.source.key);
  const chosen = requireNames(keys, new Set(entries.map(nameOf)), plan);
  return entries.filter((located) => chosen.has(nameOf(located)));
}
