import type { Translator } from "../../translate/job.ts";
import type { FillOptions } from "../options.ts";
import type { Project } from "../project.ts";

/** Gives the pipeline. It is called only when a text needs that, since loading it takes longer than an idle run. */
export type OpenTranslator = () => Promise<Translator>;

/** The project's pipeline for one run. `close` does nothing if it was never opened. */
export function lazyTranslator(
  project: Project,
  options: FillOptions,
): { readonly open: OpenTranslator; close(): Promise<void> } {
  let translator: Translator | undefined;
  return {
    async open() {
      translator ??= await (await import("../openTranslator.ts")).openTranslator(project, options);
      return translator;
    },
    close: async () => translator?.close(),
  };
}
