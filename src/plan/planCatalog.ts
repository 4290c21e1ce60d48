import { type Catalog, type CatalogRules, sourceOf } from "../catalog/catalog.ts";
import type { Entry } from "../catalog/entry.ts";
import type { Problem } from "../catalog/problem.ts";
import type { CatalogLedger } from "../ledger/Ledger.ts";
import type { MessageRules } from "../messages/message.ts";
import { detectAccessKey, detectSyntax, marksAccessKeys } from "../messages/registry.ts";
import { applyFallback } from "./applyFallback.ts";
import { checkScript } from "./checkScript.ts";
import type { Move, PlannedEntry } from "./entry.ts";
import { type Fallback, fallbackChain } from "./fallbackChain.ts";
import type { CatalogPlan, CulturePlan } from "./plan.ts";
import { planCulture } from "./planCulture.ts";
import { RequiredTexts } from "./RequiredTexts.ts";
import { regionalRelative, withRegionalTexts } from "./regionalTexts.ts";
import type { FoundStandings } from "./Standings.ts";
import { sourceTexts } from "./sourceTexts.ts";

export interface CatalogOptions {
  /** Source texts that no file has yet, for a catalog whose keys are its texts. */
  readonly extra?: readonly Entry[];
  /** What an earlier plan found in a culture. It saves work, and does not change the result. */
  readonly foundIn?: (culture: string) => FoundStandings | undefined;
  /** Orphans that follow their source text to a key of this catalog, by culture and then by the new key. */
  readonly moves?: ReadonlyMap<string, ReadonlyMap<string, Move>>;
  /** Makes machine texts due that are up to date. */
  readonly redo?: (culture: string, entry: PlannedEntry) => boolean;
}

export interface PlannedCatalog<Of extends Catalog> {
  /** Absent where the source cannot be read, or has vanished. */
  readonly plan?: CatalogPlan<Of>;
  readonly problems: readonly Problem[];
  /** By culture, for a later plan. */
  readonly found?: ReadonlyMap<string, FoundStandings>;
}

/** Gives every entry of every target culture its state. It changes neither the catalog nor the ledger. */
export function planCatalog<Of extends Catalog>(
  catalog: Of,
  ledger: CatalogLedger,
  fallback: Fallback,
  { extra = [], foundIn, moves, redo }: CatalogOptions = {},
): PlannedCatalog<Of> {
  const { sourceCulture } = catalog;
  if (catalog.cultures.get(sourceCulture) === "unusable") return { problems: [] };
  const inFile = sourceOf(catalog);
  // The `syntax` setting wins over what a file says of single texts.
  const sourceEntries = catalog.rules.syntax ? inFile.map((entry) => ({ ...entry, syntax: undefined })) : inFile;
  const source = sourceTexts(catalog, sourceEntries, ledger, extra);
  if (source === "vanished") {
    const message = 'This source had texts and now has none. Restore it, or set "keyIsText" on its resource.';
    return { problems: [{ severity: "error", code: "no-source", file: catalog.locate(sourceCulture), message }] };
  }

  const texts = [...source.entries.values()].filter((entry) => !entry.locked).map((entry) => entry.text);
  const syntax = catalog.rules.syntax ?? detectSyntax(texts, catalog.rules.usualSyntax);
  const accessKey = accessKeyOf(texts, catalog.rules);
  const required = new RequiredTexts(catalog, source, ledger);

  const found = new Map<string, FoundStandings>();
  const statesIn = (culture: string): CulturePlan => {
    const rules = { syntax, sourceCulture, targetCulture: culture, accessKey };
    const options = { earlier: foundIn?.(culture), moves: moves?.get(culture), redo };
    const planned = planCulture(required, source.storedIn(culture), ledger, rules, options);
    if (planned.found) found.set(culture, planned.found);
    return planned.plan;
  };
  const problems: Problem[] = [];
  const planAlone = (culture: string): CulturePlan | "unusable" => {
    if (catalog.cultures.get(culture) === "unusable") return "unusable";
    const plan = statesIn(culture);
    const problem = checkScript(plan, catalog.locate(culture));
    if (problem) problems.push(problem);
    if (problem?.severity === "error") return "unusable";
    const relative = regionalRelative(catalog, culture);
    return relative ? withRegionalTexts(plan, statesIn(relative)) : plan;
  };
  const cultures = applyFallback(catalog, ledger, planAlone, (culture) =>
    fallbackChain(catalog, source.keyIsText, culture, fallback),
  );
  return { plan: { catalog, keyIsText: source.keyIsText, cultures }, problems, found };
}

function accessKeyOf(texts: readonly string[], rules: CatalogRules): MessageRules["accessKey"] {
  if (marksAccessKeys(rules.usualSyntax)) return detectAccessKey(texts);
  // A web application has none, so it takes a menu's worth of marked labels.
  return rules.mayMarkAccessKeys ? detectAccessKey(texts, 5) : undefined;
}
