import type { Problem } from "../../catalog/problem.ts";
import { markUnrepeatable } from "../../files/consulted.ts";
import { describeFileError } from "../../files/fileError.ts";
import { type Lock, lockProject, stateFolder } from "../../files/projectLock.ts";
import type { PlannedEntry } from "../../plan/entry.ts";
import { isDue } from "../../plan/entry.ts";
import type { TranslateOptions } from "../../translate/job.ts";
import { checkedOut } from "../git/gitFolder.ts";
import type { FillOptions } from "../options.ts";
import { type PlanOptions, type ProjectPlan, planProject, settleLedger } from "../planProject.ts";
import type { Project } from "../project.ts";
import { movedText, type NewText, type WrittenTexts, writeTexts } from "../writeTexts.ts";
import { fillInParts } from "./fillInParts.ts";
import { type FillReport, fillReport } from "./fillReport.ts";
import { type FoundTexts, findDueTexts, machineText } from "./findTexts.ts";
import type { OpenTranslator } from "./lazyTranslator.ts";

const nothingFound: FoundTexts = { found: new Map(), characters: new Map(), warnings: [] };
const nothingWritten: WrittenTexts = { written: new Set(), overtaken: new Set(), problems: [] };
const switchedBranch: Problem = {
  severity: "error",
  code: "unwritten",
  message: "Git switched to another branch during the run, and nothing was written after that. The replies are cached.",
};

/**
 * Reads and plans, translates, writes, and reports. A run with nothing to write takes no lock.
 * The daemon and the review page pass `makePlan`, to check or narrow each plan before it is used.
 */
export async function fillProject(
  project: Project,
  translator: OpenTranslator,
  options: FillOptions & PlanOptions & Pick<TranslateOptions, "fresh">,
  makePlan: () => Promise<ProjectPlan> = () => planProject(project, { ...options, filling: options }),
): Promise<FillReport> {
  const { omitTexts } = options;
  let branch = checkedOut(project.root);
  let plan = await makePlan();
  if (options.dryRun) return fillReport(plan, await findDueTexts(project, plan, translator, options), undefined);
  if (!settleLedger(plan) && !hasWork(plan)) return fillReport(plan, nothingFound, nothingWritten, omitTexts);

  markUnrepeatable();
  const locked = await takeLock(project, options);
  if ("failure" in locked) return unwrittenReport(plan, nothingFound, lockProblem(locked.failure), omitTexts);
  try {
    if (locked.hasWaited || !plan.ledgerFile.isCurrent() || branch !== checkedOut(project.root)) {
      branch = checkedOut(project.root);
      plan = await makePlan();
      if (!settleLedger(plan) && !hasWork(plan)) return fillReport(plan, nothingFound, nothingWritten, omitTexts);
    }
    return await fillInParts(plan, options, async (part, partOptions) => {
      const isOnBranch = (): boolean => branch === checkedOut(project.root);
      const found = isOnBranch() ? await findDueTexts(project, part, translator, partOptions) : nothingFound;
      if (!isOnBranch()) return unwrittenReport(part, found, switchedBranch, omitTexts);
      return fillReport(part, found, await writeTexts(part, newTexts(found)), omitTexts);
    });
  } finally {
    locked.lock.release();
  }
}

/** Whether a text is due, or the ledger has lines to tidy away. */
function hasWork({ ledgerFile, catalogs }: ProjectPlan): boolean {
  const cultures = catalogs.flatMap((catalog) => catalog.cultures);
  return !ledgerFile.isTidy || cultures.some(({ entries }) => entries.some(isDue));
}

async function takeLock(
  { root }: Project,
  { signal, onEvent }: FillOptions,
): Promise<{ readonly lock: Lock; readonly hasWaited: boolean } | { readonly failure: string }> {
  let hasWaited = false;
  const onWait = ({ pid }: { readonly pid: number | undefined }): void => {
    hasWaited = true;
    onEvent?.({ type: "waiting", pid });
  };
  try {
    const lock = await lockProject(root, onWait, signal);
    return lock ? { lock, hasWaited } : { failure: "another run holds it" };
  } catch (error) {
    return { failure: describeFileError(error) };
  }
}

function newTexts({ found }: FoundTexts): Map<PlannedEntry, NewText> {
  const texts = new Map<PlannedEntry, NewText>();
  for (const [entry, outcome] of found) {
    if (outcome.kind === "done") texts.set(entry, entry.move ? movedText(entry.move) : machineText(outcome));
  }
  return texts;
}

function lockProblem(cause: string): Problem {
  const message = `Nothing was sent or written, because the project's lock cannot be taken: ${cause}.`;
  return { severity: "error", code: "unwritten", file: stateFolder, message };
}

function unwrittenReport(plan: ProjectPlan, found: FoundTexts, problem: Problem, omitTexts?: boolean): FillReport {
  return fillReport({ ...plan, followed: [] }, found, { ...nothingWritten, problems: [problem] }, omitTexts);
}
