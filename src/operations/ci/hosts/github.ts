import type { Environment } from "../../../../config/loadEnvironment.ts";
import {
  basicAuthorization,
  branchOf,
  type Host,
  type PullRequest,
  requireVariable,
  untrustedJobError,
} from "./host.ts";

interface Pull {
  readonly number: number;
  readonly html_url: string;
  readonly state: string;
  readonly head: { readonly sha: string };
}

// `pull_request_target`, `workflow_run` and `issue_comment` name a branch of the repository, yet an outsider starts them.
const trustedEvents = ["schedule", "workflow_dispatch", "repository_dispatch", "push"];

export function github(env: Environment): Host {
  const event = requireVariable(env, "GITHUB_EVENT_NAME");
  if (!trustedEvents.includes(event)) throw untrustedJobError(`a ${event} event`);
  const base = branchOf(requireVariable(env, "GITHUB_REF"));
  const repository = requireVariable(env, "GITHUB_REPOSITORY");
  const token = requireVariable(env, "GITHUB_TOKEN", "Pass it in the step's env.");
  const pulls = `${requireVariable(env, "GITHUB_API_URL")}/repos/${repository}/pulls`;
  return {
    base,
    remote: `${requireVariable(env, "GITHUB_SERVER_URL")}/${repository}.git`,
    token,
    gitAuthorization: basicAuthorization("x-access-token", token),
    bodyLimit: 65_536,
    permissionAdvice:
      'Give the job "contents: write" and "pull-requests: write", and turn on "Allow GitHub Actions to create and ' +
      'approve pull requests" under Settings > Actions > General.',
    async list(call, branch) {
      const query = new URLSearchParams({ head: `${repository.split("/")[0]}:${branch}`, base, state: "all" });
      return (await call<Pull[]>("GET", `${pulls}?${query}`)).map(requestOf);
    },
    open: async (call, head, title, body) => requestOf(await call("POST", pulls, { title, head, base, body })),
    updateBody: (call, { id }, body) => call("PATCH", `${pulls}/${id}`, { body }),
    close: (call, { id }) => call("PATCH", `${pulls}/${id}`, { state: "closed" }),
  };
}

function requestOf(pull: Pull): PullRequest {
  return { id: pull.number, url: pull.html_url, isOpen: pull.state === "open", head: pull.head.sha };
}
