import type { Node } from "web-tree-sitter";
import { excerpt } from "../spelling.ts";
import type { Expressions } from "./Expressions.ts";
import { type Attribute, type Expression, type Member, simpleName, type TypeFacts } from "./facts.ts";
import { plainName, type Scopes } from "./Scopes.ts";
import type { Variables } from "./Variables.ts";

/** The views of one parsed file. */
export interface ParsedFile {
  readonly scopes: Scopes;
  readonly variables: Variables;
  readonly expressions: Expressions;
}

export function readType(node: Node, name: string, parsed: ParsedFile): TypeFacts {
  const part = (type: string): Node[] => node.namedChildren.find((child) => child.type === type)?.namedChildren ?? [];
  const declarations = [...part("parameter_list"), ...unconditional(node.childForFieldName("body"))];
  return {
    name,
    file: parsed.scopes.at(node).file,
    isEnum: node.type === "enum_declaration",
    isGeneric: part("type_parameter_list").length > 0,
    isAbstract: node.namedChildren.some((child) => child.type === "modifier" && child.text === "abstract"),
    bases: part("base_list").map((base) => parsed.scopes.typeRef(base.childForFieldName("type") ?? base)),
    attributes: attributesOf(node, parsed),
    members: declarations.flatMap((declaration) => membersOf(declaration, node, parsed)),
  };
}

function unconditional(body: Node | null): Node[] {
  return (body?.namedChildren ?? []).flatMap((node) =>
    /^preproc_(if|el)/.test(node.type) ? unconditional(node) : node,
  );
}

function membersOf(node: Node, owner: Node, parsed: ParsedFile): Member[] {
  if (!/^(?:(?:field|property|method|enum_member)_declaration|parameter)$/.test(node.type)) return [];
  const children = node.namedChildren;
  const variables = children.find((child) => child.type === "variable_declaration");
  const typeNode = (variables ?? node).childForFieldName("type") ?? node.childForFieldName("returns");
  const modifiers = children.filter((child) => child.type === "modifier").map((child) => child.text);
  const has = (...words: string[]): boolean => words.some((word) => modifiers.includes(word));
  const isParameter = node.type === "parameter" && owner.type !== "record_declaration";
  const kind = node.type === "method_declaration" ? "method" : isParameter ? "parameter" : "value";
  const isReadOnly =
    node.type === "property_declaration" &&
    /^(\{\s*get\s*;\s*\})?$/.test(node.childForFieldName("accessors")?.text ?? "");
  const attributes = attributesOf(node, parsed);

  return (variables?.namedChildren.filter((child) => child.type === "variable_declarator") ?? [node]).map(
    (declarator) => {
      const nameNode = declarator.childForFieldName("name");
      const name = plainName(nameNode?.text ?? "");
      return {
        name,
        line: (nameNode ?? declarator).startPosition.row + 1,
        kind,
        isPublic: has("public") || /^(parameter|enum_member_declaration)$/.test(node.type),
        isFixed: has("const", "readonly") || (isReadOnly && !has("virtual", "abstract", "override")),
        type: typeNode ? parsed.scopes.typeRef(typeNode) : undefined,
        values:
          kind === "method"
            ? requestedKey(node, parsed)
            : parsed.expressions.values(declarator, parsed.variables.assignments(name, owner)),
        attributes: kind === "method" ? [...attributes, ...parameterAttributes(node, parsed)] : attributes,
      };
    },
  );
}

/** A method that `types` wrote stands for the key in its `new TextRequest(key, …)`. */
function requestedKey(method: Node, { expressions }: ParsedFile): Expression[] {
  if (method.childForFieldName("returns")?.text !== "TextRequest") return [];
  const key = method.descendantsOfType("string_literal")[0];
  return key ? [expressions.of(key)] : [];
}

// MVC validates an action's parameters as it does a model's properties.
function parameterAttributes(method: Node, parsed: ParsedFile): Attribute[] {
  return method.childForFieldName("parameters")?.namedChildren.flatMap((each) => attributesOf(each, parsed)) ?? [];
}

function attributesOf(node: Node, { expressions }: ParsedFile): Attribute[] {
  return node.namedChildren
    .flatMap((child) => (child.type === "attribute_list" ? child.namedChildren : []))
    .filter((child) => child.type === "attribute" && !child.hasError)
    .map((attribute) => {
      const given = attribute.lastNamedChild?.namedChildren.filter((child) => child.type === "attribute_argument");
      const values = (given ?? []).map((argument, index): [string, Expression] => [
        argument.child(1)?.type === "=" ? (argument.firstChild?.text ?? "") : String(index),
        expressions.of(argument.lastChild),
      ]);
      return {
        name: simpleName(plainName(attribute.childForFieldName("name")?.text ?? "")).replace(/Attribute$/, ""),
        isOnParameter: node.type === "parameter",
        line: attribute.startPosition.row + 1,
        source: excerpt(attribute.text),
        arguments: new Map(values),
      };
    });
}
