import { projectOf } from "../../../dotnet/findDotnetProjects.ts";
import type { CatalogPlan } from "../../../plan/plan.ts";
import type { CodeSighting } from "../codeScan.ts";
import type { Catalogs, Route } from "../platform.ts";
import { viaOf } from "./via.ts";

/**
 * Orchard Core merges the PO files of an application and its modules. It looks for a text with the name of the class or
 * view as its `msgctxt`, and then with none.
 */
export function orchardRoute(use: CodeSighting, plans: readonly CatalogPlan[], { projects }: Catalogs): Route {
  if (plans.length === 0) {
    return { sighting: use, home: undefined, lookups: [], doubt: "Orchard Core reads PO files, and none was found" };
  }
  const { typeName, viewName } = viaOf(use);
  const context = (typeName ?? viewName)?.replaceAll("+", ".");
  const project = projectOf(projects, use.file);
  const beside = plans.filter(({ catalog }) => projectOf(projects, catalog.id) === project);
  // Packs of translations have a file for each assembly.
  const named = plans.filter(({ catalog }) => catalog.id.includes(`/${project?.assemblyName}.po`));
  const [home] = [named, beside, plans].find((each) => each.length === 1) ?? [];
  const keys = [...(context ? [`${context}.${use.key}`] : []), use.key];
  return {
    sighting: { ...use, segments: context ? [context, use.key] : [use.key], text: use.key },
    home: home?.catalog.id,
    lookups: keys.flatMap((key) => plans.map(({ catalog }) => ({ catalog: catalog.id, key }))),
    doubt: context ? undefined : "the code does not show the msgctxt",
    refusal: home ? undefined : "Several PO files could hold it. Add it to one of them.",
  };
}
