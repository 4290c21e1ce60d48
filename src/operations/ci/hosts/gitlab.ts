import type { Environment } from "../../../../config/loadEnvironment.ts";
import { basicAuthorization, type Host, type PullRequest, requireVariable, untrustedJobError } from "./host.ts";

interface MergeRequest {
  readonly iid: number;
  readonly web_url: string;
  readonly state: string;
  readonly sha: string;
  readonly source_project_id: number;
}

// A job's own token cannot open a merge request.
const tokenAdvice = 'Set GITLAB_TOKEN to an access token with the Developer role and the "api" scope.';

export function gitlab(env: Environment): Host {
  const source = requireVariable(env, "CI_PIPELINE_SOURCE");
  if (env.CI_MERGE_REQUEST_IID || /(merge|pull)_request/.test(source)) throw untrustedJobError("a merge request");
  const base = env.CI_COMMIT_BRANCH;
  if (!base) throw untrustedJobError("a tag");
  const project = requireVariable(env, "CI_PROJECT_ID");
  const token = requireVariable(env, "GITLAB_TOKEN", tokenAdvice);
  const requests = `${requireVariable(env, "CI_API_V4_URL")}/projects/${project}/merge_requests`;
  return {
    base,
    remote: `${requireVariable(env, "CI_PROJECT_URL")}.git`,
    token,
    gitAuthorization: basicAuthorization("oauth2", token),
    bodyLimit: 1_048_576,
    permissionAdvice: tokenAdvice,
    async list(call, branch) {
      const query = new URLSearchParams({ source_branch: branch, target_branch: base });
      const found = await call<MergeRequest[]>("GET", `${requests}?${query}`);
      return found.filter((each) => String(each.source_project_id) === project).map(requestOf);
    },
    async open(call, branch, title, description) {
      const fields = { source_branch: branch, target_branch: base, title, description, remove_source_branch: true };
      return requestOf(await call("POST", requests, fields));
    },
    updateBody: (call, { id }, description) => call("PUT", `${requests}/${id}`, { description }),
    close: (call, { id }) => call("PUT", `${requests}/${id}`, { state_event: "close" }),
  };
}

function requestOf({ iid, web_url, state, sha }: MergeRequest): PullRequest {
  return { id: iid, url: web_url, isOpen: state === "opened", head: sha };
}
