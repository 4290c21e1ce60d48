import type { ProviderSettings } from "../../../config/providerSettings.ts";
import { SettingsError } from "../../../config/SettingsError.ts";
import { redact } from "../../../providers/redact.ts";
import { type ConfiguredProvider, configureProvider } from "../../translate/ConfiguredProvider.ts";
import { Glossary } from "../../translate/glossary/Glossary.ts";
import type { TranslateOptions, TranslateResult } from "../../translate/job.ts";
import { ReplyLocks } from "../../translate/ReplyLocks.ts";
import { defaultTimeout, untilAborted } from "../../translate/request.ts";
import type { TranslatorResources } from "../../translate/resources.ts";
import { translateJobs } from "../../translate/translateJobs.ts";
import { grouped } from "../../wording/count.ts";
import { messageOf } from "../../wording/messageOf.ts";
import type { Diagnosis, Need } from "./diagnosis.ts";

export interface ProviderTest {
  readonly name: string;
  readonly checks: readonly Diagnosis[];
  /** It failed as a whole, and not for some languages. */
  readonly isDown: boolean;
  readonly served: readonly Need[];
  readonly failures: ReadonlyMap<Need, string>;
}

type ProviderDiagnosis = Omit<Diagnosis, "subject">;

/** With a placeholder, so that its way of masking is tested too. */
const greeting = "Hello, {0}";

/** `place` is its path in the settings, such as `providers[0]`. `waiting` are the needs that no earlier provider serves. */
export async function testProvider(
  written: ProviderSettings,
  place: string,
  { needs, waiting }: { readonly needs: readonly Need[]; readonly waiting: readonly Need[] },
  resources: TranslatorResources,
  onProvider: TranslateOptions["onProvider"],
): Promise<ProviderTest> {
  const name = written.type;
  const diagnoses: ProviderDiagnosis[] = [];
  const served: Need[] = [];
  const failures = new Map<Need, string>();
  try {
    const configured = await configureProvider(written, place, resources);
    const asked = needs.filter((need) => configured.pairFor(need.sourceCulture, need.targetCulture) !== undefined);
    const { outcomes, warnings } = await greet(configured, asked, onProvider);
    for (const [index, need] of asked.entries()) {
      const outcome = outcomes[index];
      if (outcome?.kind !== "failed") served.push(need);
      else if (warnings.length === 0) failures.set(need, outcome.reason);
    }
    for (const warning of warnings) {
      diagnoses.push({ status: "error", message: `${warning.replace(`${name} is set aside: `, "")}.` });
    }
    if (warnings.length === 0) {
      const due = waiting.reduce((sum, need) => sum + (served.includes(need) ? need.characters : 0), 0);
      diagnoses.push(
        served.length > 0
          ? { status: "ok", message: `it works, and texts go to ${configured.provider.destination}.` }
          : { status: "warning", message: "it has translated none of the project's cultures, so its key is untested." },
        ...(await testQuota(configured, due)),
        ...(await testBudget(configured, due)),
      );
    }
    for (const setting of configured.ignored) {
      diagnoses.push({ status: "warning", message: `it has no use for "${setting}", which is ignored.` });
    }
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    diagnoses.push({ status: "error", message: error.message });
  }
  const checks = diagnoses.map(({ status, message }) => ({ status, subject: name, message }));
  return { name, checks, isDown: checks.some(({ status }) => status === "error"), served, failures };
}

/** Within the provider's rates and budget, and past the cache. */
function greet(
  configured: ConfiguredProvider,
  needs: readonly Need[],
  onProvider: TranslateOptions["onProvider"],
): Promise<TranslateResult> {
  const nothing = async (): Promise<void> => {};
  const jobs = needs.map(({ sourceCulture, targetCulture }) => ({
    text: greeting,
    key: "greeting",
    rules: { syntax: "dotnet", sourceCulture, targetCulture },
  }));
  return translateJobs(
    jobs,
    { onProvider },
    {
      providersFor: async () => ({ providers: [configured], warnings: [] }),
      glossary: new Glossary(),
      cache: {
        mayHave: () => false,
        isNearlyFull: () => false,
        load: async () => false,
        store: nothing,
        markRefused: nothing,
        forget: nothing,
      },
      locks: new ReplyLocks(),
      team: undefined,
      hasBudgets: true,
    },
  );
}

async function testQuota({ provider, limits, secrets }: ConfiguredProvider, due: number): Promise<ProviderDiagnosis[]> {
  if (!provider.usage) return [];
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(new Error("no answer came")), limits.timeout ?? defaultTimeout);
  try {
    const { used, limit } = await untilAborted(provider.usage(controller.signal), controller.signal);
    if (limit === undefined) return [{ status: "ok", message: `the account has used ${grouped(used)} characters.` }];
    const usage = `the account has used ${grouped(used)} of its ${grouped(limit)} characters`;
    return [judgeRoom(usage, limit - used, due, "Raise the quota")];
  } catch (error) {
    const cause = redact(messageOf(error), secrets);
    return [{ status: "warning", message: `its quota cannot be read: ${cause}.` }];
  } finally {
    clearTimeout(timer);
  }
}

async function testBudget({ allowance }: ConfiguredProvider, due: number): Promise<ProviderDiagnosis[]> {
  const [spent, { left }] = [await allowance.spent(), await allowance.remainder()];
  if (!spent) return [];
  const usage = `locsync has sent it ${grouped(spent.day)} characters today and ${grouped(spent.month)} this month`;
  const budget = Number.isFinite(left) ? `, and its budget has ${grouped(Math.max(0, left))} left` : "";
  return [judgeRoom(usage + budget, left, due, 'Raise "budget"')];
}

function judgeRoom(usage: string, left: number, due: number, advice: string): ProviderDiagnosis {
  if (due <= left) return { status: "ok", message: `${usage}.` };
  const message = `${usage}, but about ${grouped(due)} are waiting. ${advice}, or add a provider after it.`;
  return { status: "warning", message };
}
