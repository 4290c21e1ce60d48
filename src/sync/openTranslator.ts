import { resolve } from "node:path";
import { expandVariables } from "../../config/expandVariables.ts";
import { loadEnvironment } from "../../config/loadEnvironment.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import { createTranslator } from "../translate/createTranslator.ts";
import type { Translator } from "../translate/job.ts";
import { chooseProviders, NoProviderError } from "./chooseProviders.ts";
import type { FillOptions } from "./options.ts";
import type { Project } from "./project.ts";
import { stateFolder } from "./projectLock.ts";

/** The project's pipeline. With no provider chosen, it does what needs none, and throws where a text needs one. */
export async function openTranslator({ root, settings }: Project, options: FillOptions): Promise<Translator> {
  const env = loadEnvironment(root, options.env ?? process.env);
  const folder = expandVariables(settings.cache ?? stateFolder, env, '"cache"');
  if (/^[a-z]{2,}:\/\//i.test(folder)) throw new SettingsError('"cache" must be a folder.');
  const cache = resolve(root, folder);
  const providers = chooseProviders(settings, env, options.provider);
  if (providers.length > 0) return createTranslator({ providers, env, cache });

  // A dry run sends nothing, so it may count for the service that a terminal would be offered.
  const translator = await createTranslator({ providers: options.dryRun ? [{ type: "mymemory" }] : [], env, cache });
  return {
    async translate(jobs, callOptions) {
      const result = await translator.translate(jobs, callOptions);
      const isUnserved = result.outcomes.some((outcome) => outcome.kind !== "done");
      if (!isUnserved || callOptions?.signal?.aborted) return result;
      if (!options.dryRun) throw new NoProviderError();
      return { ...result, warnings: [...result.warnings, "No service is chosen. This is what MyMemory would get."] };
    },
    close: () => translator.close(),
  };
}
