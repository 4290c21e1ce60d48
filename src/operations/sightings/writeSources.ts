import { sourceOf } from "../../catalog/catalog.ts";
import { areRelatives } from "../../catalog/culture.ts";
import type { Entry } from "../../catalog/entry.ts";
import { keyName } from "../../catalog/key.ts";
import { baseKeyOf } from "../../catalog/plural.ts";
import { textOfKey } from "../../catalog/textOfKey.ts";
import { describeFileError } from "../../files/fileError.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { StoredCatalog } from "../../stores/store.ts";
import type { ProjectPlan } from "../planProject.ts";
import { type EntriesByCatalog, newKeyId } from "./resolution.ts";

/** Both go by `newKeyId`. */
interface SourceWrites {
  readonly written: ReadonlySet<string>;
  /** Why a key was not written. */
  readonly refusals: ReadonlyMap<string, string>;
}

/** Adds new keys to their catalogs' source files. The caller holds the project's lock. */
export async function writeSources(
  { catalogs, ledgerFile }: ProjectPlan,
  entries: EntriesByCatalog,
  isFillNext: boolean,
): Promise<SourceWrites> {
  const written = new Set<string>();
  const refusals = new Map<string, string>();
  for (const plan of catalogs) {
    const { catalog } = plan;
    const newEntries = entries.get(catalog.id) ?? [];
    // Once one key gives the catalog a source file, the others would be orphans unless they are in it too.
    if (!newEntries.some((entry) => needsSourceEntry(plan, entry, isFillNext))) continue;
    const refuse = ({ key }: Pick<Entry, "key">, message: string): void =>
      void refusals.set(newKeyId({ catalog: catalog.id, key }), message);

    // Once the source has entries, only the ledger remembers that the catalog's keys are its texts.
    const ledger = ledgerFile.ledger.of(catalog.id);
    const startsAsText = sourceOf(catalog).length === 0 && newEntries.some((entry) => keyEqualsText(catalog, entry));
    if (!ledger.keyIsText && catalog.rules.keyIsText !== false && (plan.keyIsText || startsAsText)) {
      ledger.keyIsText = true;
      try {
        await ledgerFile.save();
      } catch (error) {
        for (const entry of newEntries) refuse(entry, `The ledger cannot be written: ${describeFileError(error)}.`);
        continue;
      }
    }

    let faults = await writeEntries(catalog, newEntries);
    // In gettext the key is the text, and one entry with another text stops the whole write.
    const asText = newEntries.filter((entry) => keyEqualsText(catalog, entry));
    if (faults.size === newEntries.length && asText.length > 0 && asText.length < newEntries.length) {
      const others = [...faults].filter(([entry]) => !asText.includes(entry));
      faults = new Map([...others, ...(await writeEntries(catalog, asText))]);
    }
    for (const entry of newEntries) {
      const fault = faults.get(entry);
      if (fault) refuse(entry, `${catalog.locate(catalog.sourceCulture)}: ${fault}`);
      else written.add(newKeyId({ catalog: catalog.id, key: entry.key }));
    }
  }
  return { written, refusals };
}

/** Adds entries to the source, and gives the reason for each that it could not. */
async function writeEntries(catalog: StoredCatalog, entries: readonly Entry[]): Promise<Map<Entry, string>> {
  const writes = new Map(entries.map((entry) => [entry, { key: entry.key, text: entry.text, expected: undefined }]));
  const order = [...sourceOf(catalog), ...entries].map(({ key }) => key);
  const { written, overtaken, problems } = await catalog.write(catalog.sourceCulture, [...writes.values()], order);
  const done = new Set([...written, ...overtaken]);
  const faults = new Map<Entry, string>();
  for (const [entry, write] of writes) {
    if (done.has(write)) continue;
    const problem = problems.find(({ key }) => key === undefined || key === keyName(entry.key));
    faults.set(entry, problem?.message ?? "It was not written.");
  }
  return faults;
}

/** Whether a new key must be written to the source. It need not where the key is the text and there is no source file. */
export function needsSourceEntry({ catalog }: CatalogPlan<StoredCatalog>, entry: Entry, isFillNext: boolean): boolean {
  const hasSource = catalog.cultures.has(catalog.sourceCulture) || catalog.rules.keyIsText === false;
  if ((hasSource && !readsSourceFromTargets(catalog)) || !isFillNext || !keyEqualsText(catalog, entry)) return true;
  // Targets such as `en-GB` inherit the source text and get no entry, so no file would have the key.
  return catalog.targetCultures.every((culture) => areRelatives(culture, catalog.sourceCulture));
}

function keyEqualsText({ rules }: Pick<StoredCatalog, "rules">, { key, text }: Entry): boolean {
  // A context, then the text.
  if (key.length > 1 && key.at(-1) === text && rules.keyIsText === false) return true;
  return textOfKey(baseKeyOf(key, rules), true) === text;
}

/** True for bilingual files with no source file. Creating one for a new key would make orphans of all the other keys. */
export function readsSourceFromTargets(catalog: StoredCatalog): boolean {
  const { paths, sourceCulture } = catalog;
  const entries = sourceOf(catalog);
  const isFileless = paths.length > 0 && !paths.includes(catalog.locate(sourceCulture));
  return isFileless && entries.length > 0 && entries.every(({ line }) => line === undefined);
}
