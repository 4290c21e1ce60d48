import { textOfKey } from "../../../catalog/textOfKey.ts";
import { isLexical } from "../../../dotnet/lexicalKeys.ts";
import type { CatalogPlan } from "../../../plan/plan.ts";
import type { CodeSighting } from "../codeScan.ts";
import type { Catalogs, Route } from "../platform.ts";
import { viaOf } from "./via.ts";

/** Lexical.Localization keeps the texts of all types in shared files, under keys such as `Type:App.Page`, `Key:Ok`. */
export function lexicalRoute(use: CodeSighting, catalogs: Catalogs): Route | undefined {
  const plans = [...catalogs.plans.values()].filter(({ catalog }) => isLexical(catalog.rules));
  if (plans.length === 0) return undefined;
  const sighting = asLine(use, catalogs) ?? use;
  if (!sighting.segments) return undefined;

  // A new key goes where others of its type or section are, or else in the nearest catalog.
  const owner = sighting.segments.slice(0, -1).join(".");
  const nearness = ({ catalog }: CatalogPlan): number => [...catalog.id].findIndex((each, at) => each !== use.file[at]);
  plans.sort((a, b) => nearness(b) - nearness(a));
  const home = plans.find((plan) => catalogs.keysOf(plan).isBranch(owner)) ?? plans[0];
  return { sighting, home: home?.catalog.id };
}

/** Lexical serves `IStringLocalizer<T>` too, unless the type has a catalog of its own. */
function asLine(use: CodeSighting, catalogs: Catalogs): CodeSighting | undefined {
  const { typeName } = viaOf(use);
  if (!typeName || catalogs.plans.has(catalogs.find(use.catalog, use) ?? "")) return undefined;
  const segments = [`Type:${typeName}`, `Key:${use.key}`];
  return { ...use, key: segments.join("."), segments, text: textOfKey([use.key], false), catalog: undefined };
}
