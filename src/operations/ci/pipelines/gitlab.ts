import { join } from "node:path";
import { readTextFile } from "../../../files/readTextFile.ts";
import { type Job, type Pipeline, shellPath, yamlScalar } from "./job.ts";

const path = ".gitlab/locsync.yml";

export async function gitlab({ repositoryRoot, folder, install, run, secrets, cache }: Job): Promise<Pipeline> {
  const enter = folder === "." ? "" : `\n    - ${yamlScalar(`cd ${shellPath(folder)}`)}`;
  // A job in a stage that `stages` lacks makes the whole pipeline invalid. `.pre` and `.post` always exist, but a
  // pipeline with jobs in those alone does not start.
  const stages = (await stagesIn(repositoryRoot, ".gitlab-ci.yml", new Set())) ?? [];
  const usable = stages.filter((name) => name !== ".pre" && name !== ".post");
  const stage = usable.includes("test") ? "test" : (usable[0] ?? "test");
  const text = `# Never run this job for merge requests: it holds keys, and a merge request may hold anyone's code.
locsync:
  # It must be one of the pipeline's stages. With "needs: []" the job waits for no other.
  stage: ${yamlScalar(stage)}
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
    // Included only for schedules, it cannot break any other pipeline, whatever becomes of the stages.
    `Add this item to the list "include" in .gitlab-ci.yml, creating either if need be: { local: ${path}, rules: [{ if: $CI_PIPELINE_SOURCE == "schedule" }] }`,
    `The job is in the stage "${stage}". If a template or another project's file sets "stages", check that it is among them.`,
    'Create an access token with the Developer role and the "api" scope.',
    `Under Settings > CI/CD > Variables, add as masked and protected: ${["GITLAB_TOKEN (that token)", ...secrets].join(", ")}.`,
    "Add a nightly schedule for the default branch under Build > Pipeline schedules.",
  ];
  return { path, text, steps };
}

/** The `stages` of a pipeline's file, or else of the last file of the repository that it includes and that has some. */
async function stagesIn(root: string, file: string, seen: Set<string>): Promise<string[] | undefined> {
  if (seen.has(file) || file.includes("://")) return undefined;
  seen.add(file);
  const { parseAllDocuments } = await import("yaml");
  let pipeline: { stages?: unknown; include?: unknown } | undefined;
  try {
    // A `spec` header is a document of its own, before the pipeline.
    pipeline = parseAllDocuments(readTextFile(join(root, file))?.text ?? "", { merge: true })
      .at(-1)
      ?.toJS();
  } catch {
    return undefined;
  }
  if (Array.isArray(pipeline?.stages)) return pipeline.stages.flat().map(String);
  for (const item of [pipeline?.include].flat().reverse()) {
    const local = typeof item === "string" ? item : (item as { local?: unknown } | undefined)?.local;
    const stages = typeof local === "string" ? await stagesIn(root, local, seen) : undefined;
    if (stages) return stages;
  }
  return undefined;
}
