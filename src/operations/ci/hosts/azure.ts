import type { Environment } from "../../../../config/loadEnvironment.ts";
import { SettingsError } from "../../../../config/SettingsError.ts";
import { branchOf, type Host, type PullRequest, requireVariable, untrustedJobError } from "./host.ts";

interface AzureRequest {
  readonly pullRequestId: number;
  readonly status: string;
  readonly lastMergeSourceCommit?: { readonly commitId: string };
  readonly forkSource?: object;
}

const version = "api-version=7.0";

export function azure(env: Environment): Host {
  if (env.BUILD_REASON === "PullRequest") throw untrustedJobError("a pull request");
  if (requireVariable(env, "BUILD_REPOSITORY_PROVIDER") !== "TfsGit") {
    throw new SettingsError('In Azure Pipelines, "propose" needs a repository in Azure Repos.');
  }
  const targetRefName = requireVariable(env, "BUILD_SOURCEBRANCH");
  const base = branchOf(targetRefName);
  const token = requireVariable(env, "SYSTEM_ACCESSTOKEN", "Pass $(System.AccessToken) in the step's env.");
  const remote = requireVariable(env, "BUILD_REPOSITORY_URI").replace(/\/\/[^/]*@/, "//");
  const project = `${requireVariable(env, "SYSTEM_COLLECTIONURI").replace(/\/$/, "")}/${requireVariable(env, "SYSTEM_TEAMPROJECTID")}`;
  const requests = `${project}/_apis/git/repositories/${requireVariable(env, "BUILD_REPOSITORY_ID")}/pullrequests`;
  const requestOf = ({ pullRequestId: id, status, lastMergeSourceCommit }: AzureRequest): PullRequest => {
    return {
      id,
      url: `${remote}/pullrequest/${id}`,
      isOpen: status === "active",
      head: lastMergeSourceCommit?.commitId,
    };
  };
  return {
    base,
    remote,
    token,
    gitAuthorization: `Bearer ${token}`,
    bodyLimit: 4_000,
    permissionAdvice:
      'In the repository\'s security settings, allow the build service "Contribute", "Create branch" and ' +
      '"Contribute to pull requests".',
    async list(call, branch) {
      const query = new URLSearchParams({
        "searchCriteria.sourceRefName": `refs/heads/${branch}`,
        "searchCriteria.targetRefName": targetRefName,
        "searchCriteria.status": "all",
      });
      const { value } = await call<{ value: AzureRequest[] }>("GET", `${requests}?${query}&${version}`);
      return value.filter((each) => !each.forkSource).map(requestOf);
    },
    async open(call, branch, title, description) {
      const fields = { sourceRefName: `refs/heads/${branch}`, targetRefName, title, description };
      return requestOf(await call("POST", `${requests}?${version}`, fields));
    },
    updateBody: (call, { id }, description) => call("PATCH", `${requests}/${id}?${version}`, { description }),
    close: (call, { id }) => call("PATCH", `${requests}/${id}?${version}`, { status: "abandoned" }),
  };
}
