import { loadEnvironment } from "../../../config/loadEnvironment.ts";
import { SettingsError } from "../../../config/SettingsError.ts";
import { chooseProviders } from "../../../providers/chooseProviders.ts";
import { checkProviderType, suggestedService } from "../../../providers/registry.ts";
import { isPseudoCulture, languageOf } from "../../catalog/culture.ts";
import { isDue } from "../../plan/entry.ts";
import type { CulturePlan } from "../../plan/plan.ts";
import { cachePlace } from "../../translate/cache/cachePlace.ts";
import type { TranslateOptions } from "../../translate/job.ts";
import { closeResources, openResources } from "../../translate/resources.ts";
import { grouped } from "../../wording/count.ts";
import { withPlace } from "../../wording/placeOf.ts";
import type { FillOptions, ProjectOptions } from "../options.ts";
import { planProject } from "../planProject.ts";
import { openProject, type Project } from "../project.ts";
import type { Diagnosis, Need } from "./diagnosis.ts";
import { testCache } from "./testCache.ts";
import { type ProviderTest, testProvider } from "./testProvider.ts";

export interface DoctorOptions
  extends ProjectOptions,
    Pick<FillOptions, "to" | "provider" | "env">,
    Pick<TranslateOptions, "onProvider"> {}

export interface DoctorReport {
  readonly checks: readonly Diagnosis[];
}

const noProvider: Diagnosis = {
  status: "error",
  subject: "providers",
  message: `none is chosen. Set a key such as ${suggestedService.variable} in the environment or .env, or list "providers" in the settings.`,
};

/** Tests all that `fill` depends on. Services get a greeting in each pair of languages, and none of the project's texts. */
export async function doctor(options: DoctorOptions = {}): Promise<DoctorReport> {
  if (options.provider !== undefined) checkProviderType(options.provider);
  const project = await openProject(options, options.to);
  const { root, settings } = project;
  const env = loadEnvironment(root, options.env ?? process.env);
  const { checks, needs } = await testFiles(project);
  const resources = await openResources({ env, root, settings, ...cachePlace(root, settings, env) });
  try {
    checks.push(...(await testCache(resources)));
    const providers = chooseProviders(settings, env, options.provider);
    if (providers.length === 0) return { checks: [...checks, noProvider] };
    const tests: ProviderTest[] = [];
    for (const written of providers) {
      const place = `providers[${Math.max(0, settings.providers?.indexOf(written) ?? 0)}]`;
      const waiting = needs.filter((need) => !tests.some(({ served }) => served.includes(need)));
      tests.push(await testProvider(written, place, { needs, waiting }, resources, options.onProvider));
    }
    checks.push(...tests.flatMap((test) => test.checks), ...needs.map((need) => judgeNeed(need, tests)));
    return { checks };
  } finally {
    await closeResources(resources);
  }
}

async function testFiles(project: Project): Promise<{ checks: Diagnosis[]; needs: Need[] }> {
  const subject = "files";
  try {
    const { catalogs, problems } = await planProject(project);
    const plans = catalogs.flatMap(({ cultures }) => cultures);
    const due = plans.reduce((sum, { entries }) => sum + entries.count(isDue), 0);
    const cultures = new Set(plans.map(({ culture }) => culture)).size;
    const counts = `catalogs: ${grouped(catalogs.length)}, target cultures: ${cultures}, texts to fill: ${grouped(due)}`;
    const checks = problems.map((each): Diagnosis => ({ status: each.severity, subject, message: withPlace(each) }));
    if (catalogs.length > 0) checks.unshift({ status: "ok", subject, message: `read (${counts}).` });
    return { checks, needs: needsOf(plans) };
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    return { checks: [{ status: "error", subject, message: error.message }], needs: [] };
  }
}

function needsOf(plans: readonly CulturePlan[]): Need[] {
  const needs = new Map<string, Need>();
  for (const { rules, entries } of plans) {
    const { sourceCulture, targetCulture } = rules;
    const id = `${sourceCulture} ${targetCulture}`;
    let characters = needs.get(id)?.characters ?? 0;
    for (const { parent, source } of entries.where(isDue)) if (!parent) characters += source.text.length;
    // `en-GB` takes its texts from `en`, and needs no service.
    const isVariant = characters === 0 && languageOf(sourceCulture) === languageOf(targetCulture);
    if (!isVariant && !isPseudoCulture(targetCulture)) needs.set(id, { sourceCulture, targetCulture, characters });
  }
  return [...needs.values()];
}

function judgeNeed(need: Need, tests: readonly ProviderTest[]): Diagnosis {
  const subject = need.targetCulture;
  const names = tests.filter(({ served }) => served.includes(need)).map(({ name }) => name);
  const failures = tests.flatMap(({ failures }) => failures.get(need) ?? []).join("; ");
  if (names.length > 0) {
    const message = `translated from ${need.sourceCulture} by ${names.join(", then ")}.`;
    return { status: "ok", subject, message: failures ? `${message} Not by ${failures}.` : message };
  }
  const advice = tests.some(({ isDown }) => isDown)
    ? "Fix the provider above."
    : `Add a provider that has the language, and check each one's "cultures".`;
  const message = `no provider translates it from ${need.sourceCulture}${failures && ` (${failures})`}. ${advice}`;
  return { status: "error", subject, message };
}
