import type { Found } from "../Found.ts";
import type { Attribute, CsharpFacts, TypeFacts } from "./facts.ts";
import type { Localizers, Target } from "./localizers.ts";
import type { Values } from "./Values.ts";

/** Says of a file whether MVC looks up its annotations. `projectOf` gives equal values for the files of one project. */
export function annotationsAreOn(
  files: readonly CsharpFacts[],
  projectOf: (file: string) => unknown,
): (file: string) => boolean {
  const projects = (test: (facts: CsharpFacts) => boolean): Set<unknown> =>
    new Set(files.filter(test).map(({ file }) => projectOf(file)));
  const setUp = projects((facts) => facts.localizesAnnotations);
  const applications = projects(({ types }) =>
    types.some(({ name, members }) => name === "Program" || members.some((each) => each.name === "Main")),
  );
  // A library may hold the set-up, but of several applications only some need call it.
  const isShared = applications.size <= 1 && [...setUp].some((project) => !applications.has(project));
  // A library on its own is set up elsewhere, unless its generated classes show that it does without localizers.
  const isAlone = applications.size === 0 && !files.some((facts) => facts.generatedFrom);
  const inLibraries = isShared || isAlone || [...setUp].some((project) => applications.has(project));
  return (file) => (applications.has(projectOf(file)) ? isShared || setUp.has(projectOf(file)) : inLibraries);
}

/**
 * Finds the keys in a type's data annotations. Unless `isOn`, the set-up that makes MVC look them up is not in sight,
 * so they may well be shown as they are.
 */
export function findAnnotations(
  type: TypeFacts,
  isOn: boolean,
  values: Values,
  localizers: Localizers,
  found: Found,
): void {
  const shared = localizers.ofAnnotations(type.file);
  // MVC looks for an inherited property's texts in the catalog of the model itself.
  const isFirstPart = values.types.parts(type)[0] === type;
  const bases = isFirstPart && !shared ? values.types.lineage(type).filter(({ name }) => name !== type.name) : [];
  for (const owner of [type, ...bases]) {
    const members = owner.members.filter(({ kind }) => owner === type || kind === "value");
    for (const attribute of [
      ...(owner === type ? type.attributes : []),
      ...members.flatMap((each) => each.attributes),
    ]) {
      const resource = attribute.arguments.get(
        attribute.name === "Display" ? "ResourceType" : "ErrorMessageResourceType",
      );
      for (const name of keyArguments(attribute, type, resource !== undefined)) {
        const key = attribute.arguments.get(name);
        if (!key || (resource && owner !== type)) continue;
        const model = (): Target => shared ?? ofModel(type, attribute, localizers);
        const target = resource ? localizers.ofGenerated(values.typeNamed(resource)) : model();
        const isCertain = isOn || resource !== undefined;
        const keys = values.spellings(key).filter(({ isWhole }) => isWhole || isCertain);
        const place = { file: owner.file, line: attribute.line };
        found.add(keys, { ...place, ...target, ...(!isCertain && { isUnsure: true }) }, attribute.source);
      }
    }
  }
}

function keyArguments({ name }: Attribute, { isEnum }: TypeFacts, hasResource: boolean): string[] {
  if (name === "DisplayName") return ["0"];
  if (name !== "Display") return [hasResource ? "ErrorMessageResourceName" : "ErrorMessage"];
  if (hasResource) return ["Name", "ShortName", "Description", "Prompt", "GroupName"];
  return isEnum ? ["Name", "GroupName"] : ["Name", "Description", "Prompt"];
}

/** A parameter belongs to no model, so MVC asks in the catalog of its own type, such as `System.String`. */
function ofModel(type: TypeFacts, { isOnParameter }: Attribute, localizers: Localizers): Target {
  const target = localizers.ofDeclared(type);
  return isOnParameter || type.isAbstract ? { ...target, isUnsure: true } : target;
}
