import { CultureNames } from "../../../config/CultureNames.ts";
import { SettingsError } from "../../../config/SettingsError.ts";
import { keyName } from "../../catalog/key.ts";
import type { Problem } from "../../catalog/problem.ts";
import { nearest } from "../../wording/nearest.ts";
import type { ProjectOptions } from "../options.ts";
import { allCatalogs, type ProjectPlan, planProject } from "../planProject.ts";
import { openProject, type Project } from "../project.ts";
import { type OnWait, underLock } from "../underLock.ts";
import { applyDecisions, type DecisionResult } from "./applyDecisions.ts";
import { approval } from "./decisions.ts";
import { type LocatedEntry, seenOf } from "./locatedEntry.ts";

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
  const named = entriesNamed(entriesInScope(project, plan, options), options.keys, plan);
  // A named key may be missing in some cultures. Those are skipped, not refused.
  const entries = named.filter(({ entry }) => entry.current?.text);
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

function entriesInScope({ settings }: Project, whole: ProjectPlan, options: ApproveOptions): LocatedEntry[] {
  const all = allCatalogs(whole);
  const name = options.catalog?.replaceAll("\\", "/").replace(/^\.\//, "");
  const chosen = all.filter(({ id, paths }) => name === undefined || id === name || paths.includes(name));
  if (name !== undefined && chosen.length === 0) {
    throw unknown(
      "catalog",
      name,
      all.flatMap(({ id, paths }) => [id, ...paths]),
    );
  }
  const names = new CultureNames(settings);
  const cultures = options.to?.map((each) => names.require(each));
  const targets = chosen.flatMap((catalog) => catalog.targetCultures);
  const stranger = cultures?.find((culture) => !targets.includes(culture));
  if (stranger) {
    throw new SettingsError(`${stranger} is not a target culture. They are: ${[...new Set(targets)].join(", ")}.`);
  }
  return whole.catalogs
    .filter(({ catalog }) => chosen.includes(catalog))
    .flatMap(({ catalog, cultures: plans }) => {
      // Whoever names `Shared.de.resx` has read the German texts, and no others.
      const inFile = plans.filter(({ culture }) => catalog.locate(culture) === name);
      const namesTarget = catalog.targetCultures.some((culture) => catalog.locate(culture) === name);
      return (namesTarget ? inFile : plans)
        .filter(({ culture }) => !cultures || cultures.includes(culture))
        .flatMap((plan) => [...plan.entries.values()].map((entry) => ({ catalog, plan, entry })));
    });
}

function entriesNamed(
  entries: readonly LocatedEntry[],
  keys: readonly string[],
  { problems }: ProjectPlan,
): LocatedEntry[] {
  const nameOf = ({ entry }: LocatedEntry): string => keyName(entry.source.key);
  const names = new Set(entries.map(nameOf));
  const chosen = new Set<string>();
  for (const key of keys) {
    // Where the key is the text, `Name *` is a key of its own.
    const found =
      key !== "*" && names.has(key) ? [key] : [...names].filter((name) => matchesPattern(name, key.split("*")));
    // The key may be in a file that cannot be read, which the report names.
    const isTypo = found.length === 0 && key !== "*" && !problems.some(({ severity }) => severity === "error");
    if (isTypo) throw unknown("key", key, names);
    for (const name of found) chosen.add(name);
  }
  return entries.filter((located) => chosen.has(nameOf(located)));
}

/** Whether the name is these pieces in order, with anything between them. */
function matchesPattern(name: string, [first = "", ...pieces]: readonly string[]): boolean {
  const last = pieces.pop();
  if (last === undefined || !name.startsWith(first)) return false;
  let at = first.length;
  for (const piece of pieces) {
    const found = name.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return name.length - last.length >= at && name.endsWith(last);
}

function unknown(noun: string, name: string, known: Iterable<string>): SettingsError {
  const near = nearest(name, known);
  return new SettingsError(
    `There is no ${noun} ${JSON.stringify(name)}.${near ? ` Did you mean ${JSON.stringify(near)}?` : ""}`,
  );
}
