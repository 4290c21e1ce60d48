import { CultureNames, unknownCulture } from "../../config/CultureNames.ts";
import { SettingsError } from "../../config/SettingsError.ts";
import type { Settings } from "../../config/settings.ts";
import { plain } from "../wording/plain.ts";
import { ask } from "./ask.ts";
import { offerService } from "./offerService.ts";
import { printNote } from "./output/print.ts";

/** Lets a person at a terminal correct the cultures that were detected, and choose a service. */
export async function askForSettings(proposed: Settings): Promise<Settings> {
  printNote((proposed.resources ?? []).map((resource) => plain(`Found ${resource.path}`)));
  const source = proposed.sourceCulture && (await askCultures("Source culture", [proposed.sourceCulture]))?.[0];
  const offered = [...(proposed.targetCultures ?? []), proposed.sourceCulture ?? []].flat();
  const others = offered.filter((culture) => culture !== source);
  const targetCultures = await askCultures("Target cultures", others);
  const type = proposed.providers ? undefined : await offerService();
  const providers = type ? [{ type }] : proposed.providers;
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
