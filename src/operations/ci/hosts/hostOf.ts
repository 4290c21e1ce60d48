import type { Environment } from "../../../../config/loadEnvironment.ts";
import { SettingsError } from "../../../../config/SettingsError.ts";
import { azure } from "./azure.ts";
import { github } from "./github.ts";
import { gitlab } from "./gitlab.ts";
import type { Host } from "./host.ts";

export function hostOf(env: Environment): Host {
  if (env.GITHUB_ACTIONS) return github(env);
  if (env.GITLAB_CI) return gitlab(env);
  if (env.TF_BUILD) return azure(env);
  throw new SettingsError(
    '"propose" runs in GitHub Actions, GitLab CI or Azure Pipelines. "locsync init --ci" writes the pipeline.',
  );
}
