import { SettingsError } from "../../../../config/SettingsError.ts";
import type { Problem } from "../../../catalog/problem.ts";
import { checkPath } from "../../../discover/matchResources.ts";
import { cultureSlot, PathPattern } from "../../../discover/PathPattern.ts";
import type { StoredCatalog } from "../../../stores/store.ts";
import { nearest } from "../../../wording/nearest.ts";
import { nothingFound } from "../../nothingFound.ts";
import { loadCatalogs, type Project, projectOf } from "../../project.ts";

/** The catalogs that a name stands for: an id, one of a catalog's files, or a path pattern. With no name, all. */
export async function findSources(
  project: Project,
  name: string | undefined,
  problems: Problem[],
): Promise<StoredCatalog[]> {
  const { root, settings } = project;
  const allProblems: Problem[] = [];
  const all = await loadCatalogs(project, allProblems);
  if (name === undefined) {
    if (all.length === 0 && !allProblems.some(({ severity }) => severity === "error"))
      throw nothingFound(root, allProblems);
    problems.push(...allProblems);
    return all;
  }
  const path = checkPath(root, name, "source");
  const pattern = new PathPattern(path);
  const chosen = all.filter(({ id, paths }) => pattern.fitsTemplate(id) || paths.includes(path));
  const files = new Set([path, ...chosen.flatMap(({ id, paths }) => [id, ...paths])]);
  const isBeside = ({ file = "" }: Problem): boolean => chosen.some(({ id }) => new PathPattern(id).fits(file));
  const relevant = allProblems.filter((problem) => files.has(problem.file ?? "") || isBeside(problem));
  problems.push(...relevant);
  if (chosen.length > 0 || relevant.some(({ severity }) => severity === "error")) return chosen;

  // Files that are no resource of the project's.
  const outside = { ...settings, resources: [{ path }], databases: [] };
  const isPath = path.includes(cultureSlot) || /\.\w+$/.test(path);
  const found = isPath ? await loadCatalogs(projectOf(root, outside), problems) : [];
  if (found.length > 0) return found;
  const ids = all.map(({ id }) => id);
  const near = nearest(path, ids) ?? (ids.length === 1 ? ids[0] : undefined);
  const advice = near ? `Did you mean "${near}"?` : '"locsync status" lists the catalogs.';
  throw new SettingsError(`"${name}" is no catalog, and matches no file. ${advice}`);
}
