import { groupBy } from "../../catalog/groupBy.ts";
import type { Problem } from "../../catalog/problem.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import { extractorOf } from "../../sightings/code/registry.ts";
import { count } from "../../wording/count.ts";
import { entriesOf } from "./entriesOf.ts";
import { placesIn } from "./keyPlaces.ts";
import type { Match } from "./match.ts";
import { sourcesOf } from "./mentions.ts";

/** Fewer could be keys by chance. */
const fewestKeys = 5;
/** With a prefix, plain words such as "name" are keys too. */
const fewestPrefixedKeys = 20;
const mostSuggestions = 4;

const literal = `(["'\`])([^"'\`\\\\\\n]{1,300})`;
// `Loc.Get("key"`, `Loc["key"`, `'key' | localize` and `"key".Localized(`
const before = new RegExp(`(?<![\\w$.])([\\w$.]+)[([]\\s*${literal}\\2`, "g");
const after = new RegExp(`${literal}\\1(?:\\s*\\|\\s*([\\w$]+)|\\.(\\w+)\\()`, "g");

interface Candidate {
  /** Each literal, with the first file that passes it. */
  readonly given: Map<string, string>;
  readonly file: string;
}

/** Finds the functions that are mostly given keys which no known look-up uses, and says which setting names them. */
export function suggestFunctions(
  root: string,
  files: readonly string[],
  catalogs: readonly CatalogPlan[],
  matches: readonly Match[],
): Problem[] {
  const placesOf = placesIn(matches, catalogs);
  const isUsed = new Map<string, boolean>();
  for (const each of catalogs) {
    for (const { key } of entriesOf(each)) {
      const name = key.join(".");
      isUsed.set(name, isUsed.get(name) || placesOf(each.catalog.id, key).length > 0);
    }
  }
  if ([...isUsed.values()].filter((used) => !used).length < fewestKeys) return [];

  // What the scan misses of a function that it knows stands in comments.
  const lookedUp = new Set(matches.map(({ sighting }) => `${sighting.file}\n${sighting.key}`));
  const isKnown = ({ given }: Candidate): boolean =>
    [...given].filter(([text, file]) => lookedUp.has(`${file}\n${text}`)).length * 2 > given.size;
  const prefixes = [...new Set(["", ...catalogs.flatMap(sharedPrefix)])];
  // A server and its client may each have a function of one name.
  const byPlatform = groupBy(files, (file) => extractorOf(file)?.platform.name ?? "");
  const candidates = [...byPlatform.values()].flatMap((each) => [...candidatesIn(root, each)]);
  const suggestions = candidates
    .filter(([, each]) => !isKnown(each))
    .flatMap(([name, { given, file }]) =>
      prefixes.flatMap((prefix) => {
        const keys = [...given.keys()].filter((each) => isUsed.has(prefix + each));
        const unseen = keys.filter((each) => !isUsed.get(prefix + each)).length;
        // One that is given a key's words for another reason, as an icon's name, is given many other words too.
        return unseen >= (prefix ? fewestPrefixedKeys : fewestKeys) && keys.length >= 0.8 * given.size
          ? { name, prefix, unseen, file }
          : [];
      }),
    );
  suggestions.sort((a, b) => b.unseen - a.unseen);
  const best = suggestions
    .filter(({ unseen }) => unseen * 20 >= (suggestions[0]?.unseen ?? 0))
    .slice(0, mostSuggestions);
  if (best.length === 0) return [];
  const found = best.map(({ name, unseen, file }) => `${name} (${count(unseen, "key")}, as in ${file})`).join(" and ");
  const setting = JSON.stringify([...new Set(best.map(({ name, prefix }) => (prefix ? { name, prefix } : name)))]);
  const message = `Keys that the scan did not find are given to ${found}. To scan those calls, add ${setting} to "scan.functions" in the settings.`;
  return [{ severity: "warning", code: "look-up-function", message }];
}

/** What is called with a literal, by the last two parts of its name if the last is a common word, or else the last. */
function candidatesIn(root: string, files: readonly string[]): Map<string, Candidate> {
  const candidates = new Map<string, Candidate>();
  for (const { file, code } of sourcesOf(root, files)) {
    const add = (callee: string, text: string): void => {
      const parts = callee.split(".").filter(Boolean);
      const name = parts.slice(/^(get|text|string|format|value)$/i.test(parts.at(-1) ?? "") ? -2 : -1).join(".");
      const candidate = candidates.get(name) ?? { given: new Map(), file };
      candidates.set(name, candidate);
      // A part of a string would keep the whole file in memory.
      if (!candidate.given.has(text)) candidate.given.set(structuredClone(text), file);
    };
    for (const [, callee = "", , text = ""] of code.matchAll(before)) add(callee, text);
    for (const [, , text = "", pipe, method] of code.matchAll(after)) add(pipe ?? method ?? "", text);
  }
  candidates.delete("");
  return candidates;
}

/** The `Text.` that nearly all keys of a catalog start with, and that a look-up function may add. */
function sharedPrefix(plan: CatalogPlan): string[] {
  const names = entriesOf(plan).map(({ key }) => key.join("."));
  const prefix = /^[^.\s]+\./.exec(names[names.length >> 1] ?? "")?.[0];
  return prefix && names.filter((name) => name.startsWith(prefix)).length >= 0.8 * names.length ? [prefix] : [];
}
