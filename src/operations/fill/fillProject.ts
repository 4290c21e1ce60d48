import { describeFileError } from "../../files/fileError.ts";
import { type Lock, lockProject, stateFolder } from "../../files/projectLock.ts";
import type { PlannedEntry } from "../../plan/plan.ts";
import { settleLedger } from "../../plan/settleLedger.ts";
import type { Translator } from "../../translate/job.ts";
import type { FillOptions } from "../options.ts";
import { type ProjectPlan, planProject } from "../planProject.ts";
import type { Project } from "../project.ts";
import { type NewText, type WrittenTexts, writeTexts } from "../writeTexts.ts";
import { type FillReport, fillReport } from "./fillReport.ts";
import { type FoundTexts, findTexts } from "./findTexts.ts";

const nothingFound: FoundTexts = { found: new Map(), characters: new Map(), warnings: [] };
const nothingWritten: WrittenTexts = { written: new Set(), overtaken: new Set(), problems: [] };

/** One pass of plan, translate, write and report. `translator` is called only where a text needs the pipeline. */
export async function fillProject(
  project: Project,
  translator: () => Promise<Translator>,
  { dryRun, maxChars, signal, onEvent }: FillOptions,
  makePlan: () => Promise<ProjectPlan> = () => planProject(project),
): Promise<FillReport> {
  const find = (plan: ProjectPlan): Promise<FoundTexts> =>
    findTexts(
      plan.catalogs,
      async (jobs) =>
        (await translator()).translate(jobs, {
          dryRun,
          maxChars,
          signal,
          onProvider: (name, destination) => onEvent?.({ type: "provider", name, destination }),
          onProgress: (done, total) => onEvent?.({ type: "progress", done, total }),
        }),
      project.settings,
    );

  let plan = await makePlan();
  if (dryRun) return fillReport(plan, await find(plan), undefined);
  if (!settle(plan)) return fillReport(plan, nothingFound, nothingWritten);

  let lock: Lock | undefined;
  let hasWaited = false;
  try {
    const onWait = ({ pid }: { readonly pid: number | undefined }): void => {
      hasWaited = true;
      onEvent?.({ type: "waiting", pid });
    };
    lock = await lockProject(project.root, onWait, signal);
  } catch (error) {
    return unlocked(plan, describeFileError(error));
  }
  if (!lock) return unlocked(plan, "another run holds it");
  try {
    if (hasWaited || !plan.ledgerFile.isCurrent()) {
      plan = await makePlan();
      if (!settle(plan)) return fillReport(plan, nothingFound, nothingWritten);
    }
    const finding = await find(plan);
    return fillReport(plan, finding, await writeTexts(plan, machineTexts(finding)));
  } finally {
    lock.release();
  }
}

/** Brings the plan's ledger up to date, and returns whether anything has to be written. */
function settle({ ledgerFile, catalogs }: ProjectPlan): boolean {
  if (settleLedger(ledgerFile.ledger, catalogs) || !ledgerFile.isTidy) return true;
  return catalogs.some(({ cultures }) =>
    cultures.some(({ entries }) => [...entries.values()].some((entry) => entry.isDue)),
  );
}

function machineTexts({ found }: FoundTexts): Map<PlannedEntry, NewText> {
  const texts = new Map<PlannedEntry, NewText>();
  for (const [entry, outcome] of found) {
    if (outcome.kind === "done") texts.set(entry, { text: outcome.text, author: "machine" });
  }
  return texts;
}

function unlocked(plan: ProjectPlan, cause: string): FillReport {
  const message = `Nothing was sent or written, because the project's lock cannot be taken: ${cause}.`;
  const problem = { severity: "error", code: "unwritten", file: stateFolder, message } as const;
  return fillReport(plan, nothingFound, { ...nothingWritten, problems: [problem] });
}
