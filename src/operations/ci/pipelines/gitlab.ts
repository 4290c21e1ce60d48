import { type Job, type Pipeline, yamlScalar } from "./job.ts";

const path = ".gitlab/locsync.yml";

export function gitlab({ folder, install, run, secrets, cache }: Job): Pipeline {
  const enter = folder === "." ? "" : `\n    - ${yamlScalar(`cd './${folder.replaceAll("'", "'\\''")}'`)}`;
  const text = `# Never run this job for merge requests: it holds keys, and a merge request may hold anyone's code.
locsync:
  image: node:22
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule" && $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  needs: []
  inherit:
    default: [tags]
  resource_group: locsync
  timeout: 1h
  cache:
    key: locsync
    paths:
      - ${yamlScalar(cache)}
    # Also after a failure, so that no text is paid for twice.
    when: always
  script:${enter}
    - ${yamlScalar(install)}
    - ${yamlScalar(run)}
`;
  const steps = [
    `Add "include: ${path}" to .gitlab-ci.yml, creating that file if there is none.`,
    'Create an access token with the Developer role and the "api" scope.',
    `Under Settings > CI/CD > Variables, add as masked and protected: ${["GITLAB_TOKEN (that token)", ...secrets].join(", ")}.`,
    "Add a nightly schedule for the default branch under Build > Pipeline schedules.",
  ];
  return { path, text, steps };
}
