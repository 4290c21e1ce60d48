import type { Problem } from "../../catalog/problem.ts";
import type { CodeSighting } from "../../sightings/code/codeScan.ts";
import { scanProject } from "../../sightings/code/scanProject.ts";
import type { AddedKey } from "../fill/fillReport.ts";
import type { FillOptions, ProjectOptions } from "../options.ts";
import { planProject } from "../planProject.ts";
import { openProject } from "../project.ts";
import { addSightings } from "../sightings/addSightings.ts";
import type { Resolution } from "../sightings/resolution.ts";
import { sightingContext } from "../sightings/resolveSightings.ts";
import { CodeMatcher } from "./CodeMatcher.ts";
import type { Place } from "./keyPlaces.ts";
import type { Match } from "./match.ts";
import { canBeAdded, toAdd } from "./missingSightings.ts";
import { gapsOf, refusalsOf } from "./scanProblems.ts";

export interface ScanOptions extends ProjectOptions, Pick<FillOptions, "signal" | "onEvent"> {
  /** Add the keys that no catalog has. Nothing is translated. */
  readonly write?: boolean;
}

export interface ScannedKey {
  readonly key: string;
  /** The id of the catalog that has it, or should. */
  readonly catalog?: string;
  /** `skipped`: it is absent, but is ignored, its catalog cannot be read, or the code leaves it uncertain. */
  readonly state: "defined" | "missing" | "added" | "skipped";
  /** The default text that the code gives. */
  readonly text?: string;
  readonly uses: readonly Place[];
}

export interface ScanReport {
  /** How many source files were read. */
  readonly files: number;
  readonly keys: readonly ScannedKey[];
  /** Look-ups whose key is known only when the code runs. */
  readonly computed: readonly (Place & {
    readonly prefix: string;
    readonly expression: string;
    readonly catalog?: string;
  })[];
  readonly added: readonly AddedKey[];
  readonly problems: readonly Problem[];
}

/** Finds the keys that the source code uses, and says which of them the catalogs lack. It needs no service. */
export async function scan(options: ScanOptions = {}): Promise<ScanReport> {
  const project = await openProject(options);
  const code = await scanProject(project.root, project.settings.scan);
  const plan = await planProject(project, { mayBeEmpty: true });
  const context = await sightingContext(project);
  const matcher = new CodeMatcher(plan, context, code.sightings);
  const matches = matcher.matchAll();
  const missing = matches.filter(canBeAdded);
  const wanted = missing.map((match) => toAdd(match, plan, project));
  const { resolutions, added } =
    wanted.length > 0
      ? await addSightings(project, wanted, { ...options, context, dryRun: !options.write })
      : { resolutions: [], added: [] };
  const outcomes = new Map(missing.map((match, index) => [match, resolutions[index]]));
  return {
    files: code.files.length,
    keys: keysOf(matches, outcomes, options.write === true),
    computed: code.computed.flatMap((each) => {
      const { file, line, prefix, expression } = each;
      const { ids, isOpen } = matcher.reachOf(each);
      // One that names something other than a catalog, such as a class of images, computes no key.
      return !isOpen && ids.length === 0 && each.via
        ? []
        : { file, line, prefix, expression, catalog: isOpen ? undefined : ids[0] };
    }),
    added: options.write ? added : [],
    problems: [
      // Which cultures there are to fill, and in which script, has no bearing on the keys.
      ...plan.problems.filter(({ code }) => code !== "no-cultures" && code !== "script"),
      ...code.problems,
      ...gapsOf(project, code, matcher.catalogs, matches),
      ...refusalsOf(matches),
      ...heldBack(resolutions),
    ],
  };
}

function keysOf(
  matches: readonly Match[],
  outcomes: ReadonlyMap<Match, Resolution | undefined>,
  isWritten: boolean,
): ScannedKey[] {
  const keys = new Map<string, ScannedKey & { uses: Place[] }>();
  for (const match of matches) {
    const { key, text, file, line } = match.sighting;
    const outcome = outcomes.get(match);
    const catalog = (outcome?.kind !== "ignored" && outcome?.catalog) || match.catalog;
    const states = {
      known: "defined",
      new: isWritten ? "added" : "missing",
      held: "missing",
      ignored: "skipped",
    } as const;
    const unresolved = match.isMissing ? "missing" : "skipped";
    const state = outcome ? states[outcome.kind] : match.hits.length > 0 ? "defined" : unresolved;
    const id = JSON.stringify([catalog, key, state]);
    const { uses = [], text: earlier } = keys.get(id) ?? {};
    uses.push({ file, line });
    keys.set(id, { key, catalog, state, text: earlier ?? text, uses });
  }
  return [...keys.values()];
}

/** Why a key cannot be added, at its first use. */
function heldBack(resolutions: readonly Resolution<CodeSighting>[]): Problem[] {
  const problems = new Map<string, Problem>();
  for (const each of resolutions) {
    if (each.kind !== "held") continue;
    const { file, line, key } = each.sighting;
    const severity = each.reason === "unreadable" || each.reason === "unwritable" ? "error" : "warning";
    const id = JSON.stringify([each.catalog, key]);
    if (!problems.has(id)) problems.set(id, { severity, code: "held", file, line, key, message: each.message });
  }
  return [...problems.values()];
}
