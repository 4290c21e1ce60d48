import { hashText } from "../../catalog/hashText.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import type { ProjectPlan } from "../planProject.ts";
import { restorable, type TextChange } from "../writeTexts.ts";
import { applyDecisions, type DecisionResult, type EntryRequest, overtaken } from "./applyDecisions.ts";
import { bytesOf, type EarlierFile, earlierBytes, earlierFile, rebased, restoreBytes } from "./earlierFiles.ts";
import { type EntryVersion, entryFinder, type LocatedEntry } from "./locatedEntry.ts";

/** All that it takes to undo some decisions. It is plain data, so that it can outlast the process. */
export interface UndoStep {
  readonly entries: readonly EarlierEntry[];
  readonly files: readonly EarlierFile[];
}

/** An entry or a plural, with the stamp that the decision gave it. */
interface EarlierEntry extends EntryVersion {
  readonly file: string;
  /** The forms that were written, by their keys' ids. `author` is the decision's: no stamp shows a later approval. */
  readonly forms: Readonly<Record<string, { readonly before: TextChange; readonly author: TextChange["author"] }>>;
}

const changedSince = "It has changed since, so it was not undone.";

/** Carries out decisions as `applyDecisions` does, and notes what they replaced. No step where nothing was written. */
export async function applyUndoably(
  root: string,
  plan: ProjectPlan,
  requests: readonly EntryRequest[],
): Promise<{ results: DecisionResult[]; step?: UndoStep }> {
  const find = entryFinder(plan.catalogs);
  const paths = new Set(requests.flatMap(({ id }) => find(id).map(fileOf)));
  const bytesBefore = [...paths].map((path) => [path, bytesOf(root, path)] as const);
  const decided = new Map<PlannedEntry, TextChange>();
  const noting = (request: EntryRequest): EntryRequest => ({
    ...request,
    decide(located, forms) {
      const decision = request.decide(located, forms);
      if (decision && !("refusal" in decision)) decided.set(located.entry, decision);
      return decision;
    },
  });
  const results = await applyDecisions(plan, requests.map(noting));
  const written = requests.filter((_, index) => results[index]?.kind === "written");
  if (written.length === 0) return { results };
  const entries = written.map(({ id }) => earlierEntry(id, find(id), decided));
  const files = bytesBefore.flatMap(([path, before]) => (before && earlierFile(root, path, before, plan)) ?? []);
  return { results, step: { entries, files } };
}

/**
 * Gives the step's entries, or those with these ids, their earlier texts and states, unless they have changed since.
 * `rest` is what is left of the step. The caller holds the lock, and `planNow` plans the project as it stands.
 */
export async function undo(
  root: string,
  planNow: () => Promise<ProjectPlan>,
  step: UndoStep,
  only?: readonly string[],
): Promise<{ results: Map<string, DecisionResult>; rest: UndoStep }> {
  const wanted = only && new Set(only);
  const chosen = step.entries.filter(({ id }) => !wanted || wanted.has(id));
  const bytesBefore = step.files.map((file) => [file, earlierBytes(root, file)] as const);
  const applied = await applyDecisions(await planNow(), chosen.map(restoring));
  const results = new Map<string, DecisionResult>();
  for (const [index, result] of applied.entries()) {
    const { id } = chosen[index] as EarlierEntry;
    results.set(id, result === overtaken ? { kind: "overtaken", reason: changedSince } : result);
  }

  const entries = step.entries.filter(({ id }) => results.get(id)?.kind !== "written");
  const unfinished = new Set(entries.map(({ file }) => file));
  const files: EarlierFile[] = [];
  for (const [file, before] of bytesBefore) {
    if (before && unfinished.has(file.path)) files.push(rebased(root, file, before));
    else if (before) await restoreBytes(root, file, before, planNow);
  }
  return { results, rest: { entries, files } };
}

function earlierEntry(id: string, all: readonly LocatedEntry[], decided: Map<PlannedEntry, TextChange>): EarlierEntry {
  const forms: Record<string, EarlierEntry["forms"][string]> = {};
  let stamp = "";
  for (const { entry } of all) {
    const next = decided.get(entry);
    stamp += entry.sourceHash + hashText(next?.text ?? entry.current?.text ?? "");
    if (next) forms[entry.id] = { before: restorable(entry), author: next.author };
  }
  return { id, stamp, file: fileOf(all[0] as LocatedEntry), forms };
}

function restoring({ id, stamp, forms }: EarlierEntry): EntryRequest {
  return {
    id,
    stamp,
    decide({ entry }) {
      const form = forms[entry.id];
      const isChanged = form && (entry.record?.author !== form.author || entry.current?.locked);
      return isChanged ? { refusal: changedSince } : form?.before;
    },
  };
}

function fileOf({ catalog, plan }: LocatedEntry): string {
  return catalog.locate(plan.culture);
}
