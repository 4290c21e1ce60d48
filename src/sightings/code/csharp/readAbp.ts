import type { Node } from "web-tree-sitter";
import { nameOf, partsOf } from "./Expressions.ts";
import type { AbpFacts, TypeRef } from "./facts.ts";
import type { ParsedFile } from "./readType.ts";

/** What a file tells ABP about its localization resources. */
export function readAbp(root: Node, calls: readonly Node[], parsed: ParsedFile): AbpFacts {
  const typesIn = (node: Node | null | undefined): TypeRef[] =>
    (node?.descendantsOfType("typeof_expression") ?? []).flatMap((each) => {
      const type = each.childForFieldName("type");
      return type ? parsed.scopes.typeRef(type) : [];
    });
  const options = calls.flatMap((node) => {
    const { name, list } = partsOf(node);
    const method = name && nameOf(name);
    const resource = method === "AddBaseTypes" || method === "AddVirtualJson" ? resourceOf(node, parsed) : undefined;
    if (!resource) return [];
    const folder = method === "AddVirtualJson" ? parsed.expressions.of(list?.firstNamedChild?.lastChild) : undefined;
    return { resource, bases: folder ? [] : typesIn(list), folder };
  });
  const choices = root.descendantsOfType("assignment_expression").flatMap((node) => {
    const [resource] = /\bLocalizationResource(Type)?$/.test(node.firstChild?.text ?? "")
      ? typesIn(node.lastChild)
      : [];
    return resource ? { owner: parsed.scopes.at(node).type, resource } : [];
  });
  return { options, choices };
}

/** The `T` of the `Resources.Add<T>()` or `Resources.Get<T>()` that a chain of calls starts with. */
function resourceOf(call: Node, { scopes }: ParsedFile): TypeRef | undefined {
  for (let step = partsOf(call).target; step?.type === "invocation_expression"; step = partsOf(step).target) {
    const { name } = partsOf(step);
    if (name?.type === "generic_name" && /^(Add|Get)$/.test(nameOf(name))) return scopes.typeRef(name).arguments[0];
  }
  return undefined;
}
