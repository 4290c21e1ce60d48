import { markUnrepeatable } from "../../files/consulted.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { FillOptions } from "../options.ts";
import type { Project } from "../project.ts";

/** The ids of the catalogs that hold pseudo text which a real provider of this run can replace. */
export async function pseudoToReplace(
  { root, settings }: Project,
  { provider, env = process.env }: Pick<FillOptions, "provider" | "env">,
  plans: readonly CatalogPlan[],
): Promise<Set<string>> {
  const ids = plans.filter(hasPseudoText).map(({ catalog }) => catalog.id);
  if (ids.length === 0) return new Set();
  const [{ loadEnvironment }, { chooseProviders }, { pseudoProvider }] = await Promise.all([
    import("../../../config/loadEnvironment.ts"),
    import("../../../providers/chooseProviders.ts"),
    import("../../../providers/registry.ts"),
  ]);
  const goesByKeys = provider === undefined && !settings.providers;
  if (goesByKeys) markUnrepeatable();
  const chain = chooseProviders(settings, goesByKeys ? loadEnvironment(root, env) : {}, provider);
  return new Set(chain.some(({ type }) => type !== pseudoProvider.type) ? ids : []);
}

function hasPseudoText({ cultures }: CatalogPlan): boolean {
  return cultures.some(({ entries }) => entries.some(({ isPseudo }) => isPseudo === true));
}
