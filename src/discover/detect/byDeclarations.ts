import { projectFiles } from "../../files/FileCache.ts";
import { skippedFolder } from "../../files/listFiles.ts";
import { type Candidate, candidateOf } from "../candidate.ts";
import { formatsOf } from "../chooseFormat.ts";
import { type Declaration, declarationsFor, namesCatalog } from "../frameworks/framework.ts";
import { emptyGroup, type FileGroup, pathsOf } from "../groupFiles.ts";
import { cultureSlot } from "../PathPattern.ts";
import type { Search } from "../search.ts";
import { extensionOf, type FreeFiles } from "./FreeFiles.ts";

/** Adds the catalogs that frameworks name and the usual names missed, and gives each the source that is named for it. */
export function withDeclarations(
  search: Search,
  free: FreeFiles,
  named: readonly Candidate[],
  declarations: readonly Declaration[],
): Candidate[] {
  const files = projectFiles(search.root);
  let candidates = [...named];
  const add = (path: string, group: FileGroup): void => {
    const [format, other] = formatsOf(group, search);
    if (!format || other) return;
    candidates.push(candidateOf(group, { format, resource: { path }, foundBy: "framework" }, files));
    free.take(pathsOf(group));
  };
  const hasSource = new Set<string>();
  const sourceCultures = new Map<Declaration, string>();

  for (const declaration of declarations) {
    const paths = (declaration.paths ?? []).filter(isFillable);
    for (const path of paths) for (const group of free.groupsAt(path)) add(path, group);
    const [template] = paths;
    const { source } = declaration;
    if (!template || !source || hasSource.has(template) || !free.exists(source)) continue;
    hasSource.add(template);
    if (!candidates.some((each) => namesCatalog(declaration, each.template)))
      add(template, { ...emptyGroup(template), neutral: source });
    const found = candidates.find((each) => namesCatalog(declaration, each.template));
    if (!found) continue;
    const [culture] = [...found.files].find(([, file]) => file.path === source) ?? [];
    if (culture) sourceCultures.set(declaration, culture);
    if (culture || !(found.format.readsOtherSources || found.format.extensions.includes(extensionOf(source)))) continue;
    const isFoundByPath = found.neutral === source && found.foundBy === "name";
    const withSource = isFoundByPath
      ? found
      : { ...found, neutral: source, resource: { path: found.template, source } };
    // By its name alone, the source looked like a catalog of its own.
    const isOnlySource = (each: Candidate): boolean => pathsOf(each).every((path) => path === source);
    candidates = candidates.flatMap((each) => (each === found ? [withSource] : isOnlySource(each) ? [] : [each]));
    free.take([source]);
  }

  return candidates.map((candidate) => {
    const own = declarationsFor(candidate.template, declarations);
    return {
      ...candidate,
      foundBy: own[0] && namesCatalog(own[0], candidate.template) ? "framework" : candidate.foundBy,
      declarations: own.map((each) => ({ ...each, sourceCulture: sourceCultures.get(each) ?? each.sourceCulture })),
    };
  });
}

/** Nothing is written outside the project's folder, or into a build or a dependency. */
function isFillable(path: string): boolean {
  const folders = path.split("/").slice(0, -1);
  return path.includes(cultureSlot) && !folders.some((name) => skippedFolder.test(name));
}
