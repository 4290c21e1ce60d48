import { type Job, type Pipeline, shellPath, yamlScalar } from "./job.ts";

const path = "azure-pipelines.locsync.yml";

export function azure({ folder, install, run, secrets, cache }: Job): Pipeline {
  const keys = secrets.map((name) => `\n      ${name}: $(${name})`).join("");
  const text = `# Never run this pipeline for pull requests: it holds keys, and a pull request may hold anyone's code.
trigger: none
pr: none

schedules:
  - cron: "17 3 * * *"
    displayName: Nightly translations
    branches:
      include: [main, master]
    always: true

pool:
  vmImage: ubuntu-latest

steps:
  - checkout: self
  - task: UseNode@1
    inputs:
      version: 22.x
  - script: ${yamlScalar(install)}
    displayName: Install locsync
    workingDirectory: ${yamlScalar(folder)}
  - task: Cache@2
    inputs:
      path: ${yamlScalar(cache)}
      key: '"locsync" | "$(Build.BuildId)"'
      restoreKeys: '"locsync"'
  # Saving the cache fails where its folder is absent, as after a run with nothing to translate.
  - bash: ${yamlScalar(`mkdir -p ${shellPath(cache)}`)}
    displayName: Make the cache's folder
  - script: ${yamlScalar(run)}
    displayName: Fill, and open or update the pull request
    workingDirectory: ${yamlScalar(folder)}
    # A failed job saves no cache, and its texts would be paid for twice. This shows the failure as a warning.
    continueOnError: true
    env:
      SYSTEM_ACCESSTOKEN: $(System.AccessToken)${keys}
`;
  const steps = [
    `Create a pipeline from ${path} under Pipelines > New pipeline.`,
    ...secrets.map((name) => `Add the secret variable ${name} to that pipeline.`),
    'Under Project settings > Repositories > Security, allow the build service "Contribute", "Create branch" and "Contribute to pull requests".',
  ];
  return { path, text, steps };
}
