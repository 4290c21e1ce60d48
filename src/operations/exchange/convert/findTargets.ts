import { isModulePath } from "../../../../config/ownModule.ts";
import { SettingsError } from "../../../../config/SettingsError.ts";
import { checkPath } from "../../../discover/matchResources.ts";
import { formats } from "../../../formats/registry.ts";
import type { StoredCatalog } from "../../../stores/store.ts";
import { nearest } from "../../../wording/nearest.ts";
import { loadCatalogs, type Project, projectOf } from "../../project.ts";
import { fileTarget } from "./fileTarget.ts";
import type { Target } from "./target.ts";
import { templateBeside, templatesOf } from "./targetTemplates.ts";

export interface Pair {
  readonly source: StoredCatalog;
  readonly target: Target;
}

/** Gives each catalog its target. `name` is a format, a path pattern, or the id of a database in the settings. */
export async function findTargets(
  project: Project,
  sources: readonly StoredCatalog[],
  name: string,
  formatName: string | undefined,
): Promise<Pair[]> {
  const names = formats.map((format) => format.name);
  if (formatName !== undefined && !names.includes(formatName) && !isModulePath(formatName)) {
    throw unknownFormat(formatName, names);
  }
  const isDatabase = /^\w{2,}:/.test(name);
  const format = formats.find((each) => each.name === name);
  if (!isDatabase && !format && !/\.\w+$/.test(name)) throw unknownFormat(name, names);
  const ids = sources.map(({ id }) => id);
  const targets = isDatabase
    ? ids.map(() => name)
    : format
      ? ids.map((id) => templateBeside(id, format))
      : templatesOf(ids, checkPath(project.root, name, "target"));

  const pairs: Pair[] = [];
  const taken = new Map<string, string>();
  for (const [index, source] of sources.entries()) {
    const id = targets[index] as string;
    // What an earlier conversion wrote is among the project's catalogs now.
    if (targets.some((each) => each.toLowerCase() === source.id.toLowerCase())) continue;
    if (/[*?]/.test(id))
      throw new SettingsError(`The target can have {culture}, {name} and **/, and no other wildcard.`);
    const earlier = taken.get(id.toLowerCase());
    if (earlier) {
      const advice = isDatabase ? "Name one source." : "Name one source, or put {name} and **/ in the target.";
      throw new SettingsError(`${earlier} and ${source.id} would both become ${id}. ${advice}`);
    }
    taken.set(id.toLowerCase(), source.id);
    const target = isDatabase
      ? databaseTarget(project, id)
      : fileTarget(project, source, id, format?.name ?? formatName);
    pairs.push({ source, target: await target });
  }
  if (pairs.length === 0 && sources.length > 0) throw new SettingsError(`The target is the source itself: ${ids[0]}.`);
  return pairs;
}

function databaseTarget({ root, settings }: Project, id: string): Target {
  const databases = projectOf(root, { ...settings, resources: [] });
  return {
    id,
    async load(problems) {
      const allProblems: typeof problems = [];
      const all = await loadCatalogs(databases, allProblems);
      const relevant = allProblems.filter(({ file }) => file === id);
      const found = all.find((catalog) => catalog.id === id);
      problems.push(...relevant);
      if (found || relevant.length > 0) return found;
      const known = [...all.map((catalog) => catalog.id), ...allProblems.flatMap(({ file }) => file ?? [])];
      const advice = known.length > 0 ? `They have ${[...new Set(known)].join(", ")}.` : 'Add it to "resources".';
      throw new SettingsError(`The target is no database in the settings. ${advice}`);
    },
    holdsEmpty: true,
    keepsShape: () => false,
  };
}

function unknownFormat(name: string, names: readonly string[]): SettingsError {
  const near = nearest(name, names);
  const advice = near ? `Did you mean "${near}"?` : `Use one of ${names.join(", ")}.`;
  return new SettingsError(`"${name}" is not a format. ${advice} A path looks like "out/{name}.{culture}.resx".`);
}
