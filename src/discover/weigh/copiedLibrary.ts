import { keyName } from "../../catalog/key.ts";
import { listingAdvice, type Objection } from "../candidate.ts";
import { listOf, type OpenCatalog, sourceEntriesOf } from "../openCatalogs.ts";

const fewestOfLibrary = 30;
const fewestOfProject = 5;
const servedFolder = /(?:^|\/)(?:wwwroot|static|public|assets)\//;

/**
 * Objects to a library's translations that were copied into the project with no sign of where they came from. They have
 * far more cultures than the project's own, and every other catalog would gain those.
 */
export function copiedLibrary(catalog: OpenCatalog, catalogs: readonly OpenCatalog[]): Objection | undefined {
  const { files, template, foundBy, defaults } = catalog;
  if (foundBy === "settings" || files.size < fewestOfLibrary) return undefined;
  const narrower = catalogs.filter((each) => each.files.size * 2 < files.size);
  if (narrower.length === 0) return undefined;
  const source = sourceEntriesOf(catalog);
  const advice = listingAdvice(catalog);
  if (defaults.builtInKeys && source.length > 0 && source.every(({ key }) => defaults.builtInKeys?.test(keyName(key))))
    return {
      reason: "It has only texts that come with the framework, so it seems to be a copy of a library's.",
      advice,
    };

  if (foundBy !== "name" || !servedFolder.test(template)) return undefined;
  const own = narrower.find((each) => each.files.size >= fewestOfProject && sizeOf(each) > source.length * 2);
  if (!own) return undefined;
  const reason = `It has ${files.size} cultures, and the larger ${own.template} has ${own.files.size}, so it may be a library's.`;
  return { reason, advice };
}

/** A bilingual format may have no source file. */
function sizeOf(catalog: OpenCatalog): number {
  return Math.max(...[undefined, ...catalog.files.keys()].map((culture) => listOf(catalog, culture).length));
}
