import { isDeepStrictEqual } from "node:util";
import type { ProjectOptions } from "../operations/options.ts";
import { openProject, type Project, projectRoot } from "../operations/project.ts";
import type { Translator } from "../translate/job.ts";
import type { ReviewHost } from "./host.ts";

/** The host of `locsync review`. A setting or a key that is put right takes effect without a restart. */
export function standaloneHost(options: ProjectOptions): ReviewHost {
  let known: Project | undefined;
  let translator: Promise<Translator> | undefined;

  async function project(): Promise<Project> {
    const now = await openProject(options);
    // The earlier one remembers the files that it has parsed.
    if (!known || !isDeepStrictEqual(known.settings, now.settings)) known = now;
    return known;
  }

  async function open(): Promise<Translator> {
    return (await import("../operations/openTranslator.ts")).openTranslator(await project(), options);
  }

  return {
    root: projectRoot(options),
    config: options.config,
    project,
    translator: () => (translator ??= open()),
    async releaseTranslator() {
      const used = translator;
      translator = undefined;
      await (await used)?.close();
    },
  };
}
