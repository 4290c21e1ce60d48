import { loadEnvironment } from "../../config/loadEnvironment.ts";
import { chooseProviders, NoProviderError } from "../../providers/chooseProviders.ts";
import { offeredService } from "../../providers/registry.ts";
import { cachePlace } from "../translate/cache/cachePlace.ts";
import { createTranslator } from "../translate/createTranslator.ts";
import type { Translator } from "../translate/job.ts";
import type { FillOptions } from "./options.ts";
import type { Project } from "./project.ts";

/** The project's pipeline. With no provider chosen, it does what needs none, and throws where a text needs one. */
export async function openTranslator({ root, settings }: Project, options: FillOptions): Promise<Translator> {
  const env = loadEnvironment(root, options.env ?? process.env);
  const surroundings = { env, root, settings, ...cachePlace(root, settings, env) };
  const providers = chooseProviders(settings, env, options.provider);
  if (providers.length > 0) return createTranslator({ providers, ...surroundings });

  // A dry run sends nothing, so it may count for the service that a terminal would be offered.
  const translator = await createTranslator({
    providers: options.dryRun ? [{ type: offeredService.type }] : [],
    ...surroundings,
  });
  return {
    async translate(jobs, callOptions) {
      const result = await translator.translate(jobs, callOptions);
      const isUnserved = result.outcomes.some((outcome) => outcome.kind !== "done");
      if (!isUnserved || callOptions?.signal?.aborted) return result;
      if (!options.dryRun) throw new NoProviderError();
      const warning = `No service is chosen. This is what ${offeredService.name} would get.`;
      return { ...result, warnings: [...result.warnings, warning] };
    },
    close: () => translator.close(),
  };
}
