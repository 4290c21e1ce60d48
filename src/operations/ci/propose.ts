import { relative, resolve } from "node:path";
import { SettingsError } from "../../../config/SettingsError.ts";
import { createHttp } from "../../../providers/http.ts";
import { stateFolder } from "../../files/projectLock.ts";
import { ledgerName } from "../../ledger/LedgerFile.ts";
import { check } from "../check/check.ts";
import { fill } from "../fill/fill.ts";
import type { FillReport } from "../fill/fillReport.ts";
import type { FillOptions } from "../options.ts";
import { planProject } from "../planProject.ts";
import { openProject, type Project } from "../project.ts";
import { apiCaller } from "./hosts/apiCaller.ts";
import { hostOf } from "./hosts/hostOf.ts";
import { proposalBody } from "./proposalBody.ts";
import { Repository } from "./Repository.ts";
import { recallDatabaseTexts } from "./recallDatabaseTexts.ts";
import { repositoryFolder } from "./repositoryFolder.ts";

export interface ProposeOptions extends FillOptions {
  readonly branch?: string;
  /** Called before anything is pushed, so that the fill is reported even if the host then refuses. */
  readonly onFilled?: (report: FillReport) => void;
}

export interface Proposal {
  /** `held`: a person has committed to the open pull request. `closed`: the base branch no longer needs it. */
  readonly outcome: "opened" | "updated" | "unchanged" | "held" | "closed" | "none";
  readonly url?: string;
}

const title = "Update translations";
const sqliteCompanion = /-(wal|shm|journal)$/;

/** The scheduled job: fills, and keeps one pull request with the result, as one commit on top of the base branch. */
export async function propose(options: ProposeOptions): Promise<Proposal> {
  const env = options.env ?? process.env;
  const host = hostOf(env);
  const project = await openProject(options);
  const branch = options.branch ?? branchFor(host.base, repositoryFolder(project.root));
  if (branch === host.base || host.base.startsWith("locsync/")) {
    throw new SettingsError(
      `The job runs on ${host.base}, which is a branch for proposals. Run it on the base branch.`,
    );
  }
  const repository = new Repository(project.root, host, env);
  repository.checkBranchName(branch);
  const changedBefore = new Set(repository.changedFiles());

  const http = createHttp(env);
  try {
    // First, so that a wrong token or a held branch costs no translation.
    const call = apiCaller(http, host);
    const requests = await host.list(call, branch);
    const open = requests.find((request) => request.isOpen);
    const head = repository.fetchHead(branch);
    if (head && !head.isByLocsync) {
      if (open) return { outcome: "held", url: open.url };
      // The branch is about to be replaced. That is safe only if a closed pull request still holds the person's commit.
      if (!requests.some((request) => request.head === head.commit)) {
        throw new Error(`The branch ${branch} has a person's commit that is in no pull request. Merge or delete it.`);
      }
    }

    if (head) await recallDatabaseTexts(project, repository, head.commit);
    const report = await fill(options);
    options.onFilled?.(report);
    const files = await proposedFiles(project, repository.changedFiles(), changedBefore);
    const hasFailed = report.problems.some((problem) => problem.severity === "error");
    // A run that the service failed altogether must not empty what an earlier run proposed.
    if (open && hasFailed && report.texts.length === 0) return { outcome: "unchanged", url: open.url };
    if (files.length === 0) {
      if (open) await host.close(call, open);
      return { outcome: open ? "closed" : "none", url: open?.url };
    }

    const body = proposalBody(report, await check({ cwd: options.cwd, config: options.config }), host.bodyLimit);
    const commit = repository.commit(files, title, head?.commit);
    if (commit !== head?.commit) repository.push(commit, branch, head?.commit);
    if (!open) return { outcome: "opened", url: (await host.open(call, branch, title, body)).url };
    // A run with nothing new keeps the body: it may list texts that an earlier run wrote into a database.
    if (commit !== head?.commit || report.texts.length > 0) await host.updateBody(call, open, body);
    return { outcome: commit === head?.commit ? "unchanged" : "updated", url: open.url };
  } finally {
    await http.close();
  }
}

/** Each base branch, and each project in a repository, has a proposal of its own. */
function branchFor(base: string, folder: string): string {
  return `locsync/${[base, folder]
    .filter(Boolean)
    .join("-")
    .replace(/[^\p{L}\p{N}_]+/gu, "-")}`;
}

/** What the fill changed, and the culture files that an earlier step changed. Other files of the job are left out. */
async function proposedFiles(project: Project, changed: string[], before: ReadonlySet<string>): Promise<string[]> {
  const { root, settings } = project;
  const { catalogs } = await planProject(project);
  const cultureFiles = new Set([ledgerName, ...catalogs.flatMap(({ catalog }) => catalog.paths)]);
  const caches = [stateFolder, relative(root, resolve(root, settings.cache ?? stateFolder)).replaceAll("\\", "/")];
  const isCached = (file: string): boolean => caches.some((folder) => file.startsWith(`${folder}/`));
  const isTemporary = (file: string): boolean => isCached(file) || sqliteCompanion.test(file);
  return changed.filter((file) => cultureFiles.has(file) || !(before.has(file) || isTemporary(file)));
}
