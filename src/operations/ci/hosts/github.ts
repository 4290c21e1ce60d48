import type { Environment } from "../../../../config/loadEnvironment.ts";
import { basic, branchOf, type Host, type PullRequest, untrusted, variable } from "./host.ts";

interface Pull {
  readonly number: number;
  readonly html_url: string;
  readonly state: string;
  readonly head: { readonly sha: string };
}

// `pull_request_target`, `workflow_run` and `issue_comment` name a branch of the repository, yet an outsider starts them.
const trustedEvents = ["schedule", "workflow_dispatch", "repository_dispatch", "push"];

export function github(env: Environment): Host {
  const event = variable(env, "GITHUB_EVENT_NAME");
  if (!trustedEvents.includes(event)) throw untrusted(`a ${event} event`);
  const base = branchOf(variable(env, "GITHUB_REF"));
  const repository = variable(env, "GITHUB_REPOSITORY");
  const token = variable(env, "GITHUB_TOKEN", "Pass it in the step's env.");
  const pulls = `${variable(env, "GITHUB_API_URL")}/repos/${repository}/pulls`;
  return {
    base,
    remote: `${variable(env, "GITHUB_SERVER_URL")}/${repository}.git`,
    token,
    gitAuthorization: basic("x-access-token", token),
    bodyLimit: 65_536,
    permissionAdvice:
      'Give the job "contents: write" and "pull-requests: write", and turn on "Allow GitHub Actions to create and ' +
      'approve pull requests" under Settings > Actions > General.',
    async list(call, branch) {
      const query = new URLSearchParams({ head: `${repository.split("/")[0]}:${branch}`, base, state: "all" });
      return (await call<Pull[]>("GET", `${pulls}?${query}`)).map(requestOf);
    },
    open: async (call, head, title, body) => requestOf(await call("POST", pulls, { title, head, base, body })),
    describe: (call, { id }, body) => call("PATCH", `${pulls}/${id}`, { body }),
    close: (call, { id }) => call("PATCH", `${pulls}/${id}`, { state: "closed" }),
  };
}

function requestOf(pull: Pull): PullRequest {
  return { id: pull.number, url: pull.html_url, isOpen: pull.state === "open", head: pull.head.sha };
}
