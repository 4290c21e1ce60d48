import { existsSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { CultureNames, unknownCulture } from "../../../config/CultureNames.ts";
import { loadSettings } from "../../../config/loadSettings.ts";
import { SettingsError } from "../../../config/SettingsError.ts";
import { type Settings, settingsFile } from "../../../config/settings.ts";
import type { Problem } from "../../catalog/problem.ts";
import { describeFileError } from "../../files/fileError.ts";
import { type CiSystem, writePipeline } from "../../operations/ci/writePipeline.ts";
import { proposeSettings } from "../../operations/init/proposeSettings.ts";
import { projectRoot } from "../../operations/project.ts";
import { plain } from "../../wording/plain.ts";
import { ask, canAsk, confirmMyMemory } from "../ask.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { printNote, printResult } from "../output/print.ts";
import { printProblems } from "../output/printProblems.ts";

interface InitFlags extends GlobalFlags {
  readonly yes?: boolean;
  readonly ci?: CiSystem;
}

export async function run(flags: InitFlags): Promise<number> {
  const root = projectRoot(projectOptions(flags));
  const name = flags.config ?? settingsFile;
  if (!flags.ci || !existsSync(resolve(root, name))) await writeSettings(root, name, flags);
  if (!flags.ci) return 0;
  const { path, steps } = await writePipeline(root, flags.ci, await loadSettings(root, flags.config), flags.config);
  const list = steps.map((step, index) => plain(`  ${index + 1}. ${step}`));
  if (!flags.quiet) printResult([`Wrote ${path}. To get a nightly pull request, commit it and:`, ...list]);
  return 0;
}

async function writeSettings(root: string, name: string, flags: InitFlags): Promise<void> {
  const path = resolve(root, name);
  if (existsSync(path)) throw new SettingsError(`${name} exists and was left as it is. Delete it to start again.`);

  const problems: Problem[] = [];
  const proposed = await proposeSettings(root, process.env, problems);
  printProblems(problems, flags);
  const settings = flags.yes || !canAsk() ? proposed : await discuss(proposed);
  const text = JSON.stringify(settings, null, 2);
  try {
    writeFileSync(path, `${text}\n`, { flag: "wx" });
  } catch (error) {
    throw new SettingsError(`${name} cannot be written: ${describeFileError(error)}.`);
  }
  if (!flags.quiet) printResult([text, `Wrote ${name}. Next: ${nextStep(settings)}`]);
}

async function discuss(proposed: Settings): Promise<Settings> {
  printNote((proposed.resources ?? []).map((resource) => plain(`Found ${resource.path}`)));
  const source = proposed.sourceCulture && (await askCultures("Source culture", [proposed.sourceCulture]))?.[0];
  const offered = [...(proposed.targetCultures ?? []), proposed.sourceCulture ?? []].flat();
  const others = offered.filter((culture) => culture !== source);
  const targetCultures = await askCultures("Target cultures", others);
  const providers = proposed.providers ?? ((await confirmMyMemory()) ? [{ type: "mymemory" }] : undefined);
  return { ...proposed, sourceCulture: source, targetCultures, providers };
}

async function askCultures(question: string, offered: string[]): Promise<string[] | undefined> {
  const names = new CultureNames({});
  for (;;) {
    const answer = await ask(`${question} [${offered.join(", ")}]:`);
    if (answer === undefined) throw new SettingsError("Nothing was written.");
    const given = answer.split(/[\s,]+/).filter(Boolean);
    const wrong = given.find((name) => !names.named(name));
    if (wrong === undefined) {
      const cultures = given.length > 0 ? given.map((name) => names.require(name)) : offered;
      return cultures.length > 0 ? cultures : undefined;
    }
    printNote(plain(unknownCulture(wrong)));
  }
}

function nextStep({ targetCultures, providers }: Settings): string {
  const steps = [!targetCultures && 'list your "targetCultures"', !providers && 'choose a service in "providers"'];
  return `${[...steps.filter(Boolean), 'run "locsync fill"'].join(", then ")}.`;
}
