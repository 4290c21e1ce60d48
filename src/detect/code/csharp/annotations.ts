import type { Found } from "../Found.ts";
import type { Attribute, TypeFacts } from "./facts.ts";
import type { Localizers, Target } from "./localizers.ts";
import type { Values } from "./Values.ts";

/** Finds the keys in a type's data annotations. Unless `isOn`, MVC shows those texts as they are. */
export function findAnnotations(
  type: TypeFacts,
  isOn: boolean,
  values: Values,
  localizers: Localizers,
  found: Found,
): void {
  for (const attribute of [...type.attributes, ...type.members.flatMap((member) => member.attributes)]) {
    const resource = attribute.arguments.get(
      attribute.name === "Display" ? "ResourceType" : "ErrorMessageResourceType",
    );
    for (const name of keyArguments(attribute, type, resource !== undefined)) {
      const key = attribute.arguments.get(name);
      if (!key || !(resource || isOn)) continue;
      const target = resource ? localizers.ofGenerated(values.typeNamed(resource)) : ofModel(type, localizers);
      const place = { file: type.file, line: attribute.line, platform: "dotnet" } as const;
      found.add(values.spellings(key), { ...place, ...target }, attribute.source);
    }
  }
}

function keyArguments({ name }: Attribute, { isEnum }: TypeFacts, hasResource: boolean): string[] {
  if (name === "DisplayName") return ["0"];
  if (name !== "Display") return [hasResource ? "ErrorMessageResourceName" : "ErrorMessage"];
  if (hasResource) return ["Name", "ShortName", "Description", "Prompt", "GroupName"];
  return isEnum ? ["Name", "GroupName"] : ["Name", "Description", "Prompt"];
}

function ofModel(type: TypeFacts, localizers: Localizers): Target {
  const shared = localizers.registration(type.file, "annotationResource");
  return shared ? localizers.ofType(shared) : localizers.ofDeclared(type);
}
