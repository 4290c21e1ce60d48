import { byKey } from "../catalog/byKey.ts";
import type { Catalog } from "../catalog/catalog.ts";
import type { Entry } from "../catalog/entry.ts";
import type { Problem } from "../catalog/problem.ts";
import type { CatalogLedger } from "../ledger/Ledger.ts";
import { detectAccessKey, detectSyntax, marksAccessKeys } from "../messages/registry.ts";
import { applyFallback, type Judged } from "./applyFallback.ts";
import { checkScript } from "./checkScript.ts";
import { type Fallback, fallbackChain } from "./fallbackChain.ts";
import { judgeCulture } from "./judgeCulture.ts";
import type { CatalogPlan } from "./plan.ts";
import { RequiredTexts } from "./RequiredTexts.ts";
import { sourceTexts } from "./sourceTexts.ts";

/**
 * Gives every entry of every target culture its state. It changes neither the catalog nor the ledger.
 * `extra` are texts that no file has yet, for a catalog whose keys are its texts.
 */
export function planCatalog<Of extends Catalog>(
  catalog: Of,
  ledger: CatalogLedger,
  fallback: Fallback,
  problems: Problem[],
  extra: readonly Entry[] = [],
): CatalogPlan<Of> | undefined {
  const { sourceCulture } = catalog;
  const own = catalog.cultures.get(sourceCulture) ?? [];
  if (own === "unusable") return undefined;
  // The `syntax` setting wins over what a file says of single texts.
  const stated = catalog.rules.syntax ? own.map((entry) => ({ ...entry, syntax: undefined })) : own;
  const source = sourceTexts(catalog, stated, ledger, extra);
  if (source === "vanished") {
    const message = 'This source had texts and now has none. Restore it, or set "keyIsText" on its resource.';
    problems.push({ severity: "error", code: "no-source", file: catalog.locate(sourceCulture), message });
    return undefined;
  }

  const texts = [...source.entries.values()].filter((entry) => !entry.locked).map((entry) => entry.text);
  const syntax = catalog.rules.syntax ?? detectSyntax(texts, catalog.rules.usualSyntax);
  const accessKey = marksAccessKeys(catalog.rules.usualSyntax) ? detectAccessKey(texts) : undefined;
  const required = new RequiredTexts(catalog, source);

  const judge = (culture: string): Judged => {
    const entries = catalog.cultures.get(culture) ?? [];
    if (entries === "unusable") return entries;
    const rules = { syntax, sourceCulture, targetCulture: culture, accessKey };
    const plan = judgeCulture(required, byKey(entries, catalog.rules), ledger, rules);
    const problem = checkScript(plan, catalog.locate(culture));
    if (problem) problems.push(problem);
    return problem?.severity === "error" ? "unusable" : plan;
  };
  const cultures = applyFallback(catalog, judge, (culture) =>
    fallbackChain(catalog, source.keyIsText, culture, fallback),
  );
  return { catalog, keyIsText: source.keyIsText, cultures };
}
