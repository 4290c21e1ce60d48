import type { Node } from "web-tree-sitter";
import type { Scope, TypeRef, Usings } from "./facts.ts";

export const typeDeclarations = ["class", "struct", "record", "interface", "enum"].map((kind) => `${kind}_declaration`);

interface Range {
  readonly start: number;
  readonly end: number;
  readonly scope: Scope;
}

/** The namespaces, types and usings of one file, and the type names written in them. */
export class Scopes {
  readonly globalUsings: Usings = noUsings();
  /** Each type's declaration, with the scope inside it. */
  readonly types: { readonly node: Node; readonly name: string }[] = [];
  readonly #top: Scope;
  readonly #ranges: Range[] = [];

  constructor(root: Node, file: string) {
    this.#top = { file, namespace: "", usings: noUsings() };
    const kinds = ["using_directive", "namespace_declaration", "file_scoped_namespace_declaration"];
    for (const node of root.descendantsOfType([...kinds, ...typeDeclarations])) {
      if (node.type === "using_directive") this.#addUsing(node);
      else this.#enter(node, node.type.startsWith("file_scoped") ? root.endIndex : node.endIndex);
    }
  }

  at(node: Node): Scope {
    const index = node.startIndex;
    return this.#ranges.findLast(({ start, end }) => start <= index && index < end)?.scope ?? this.#top;
  }

  typeRef(node: Node): TypeRef {
    const type = node.type === "nullable_type" ? (node.firstNamedChild ?? node) : node;
    const last = type.type === "qualified_name" ? type.lastNamedChild : type;
    const list = last?.type === "generic_name" ? last.lastNamedChild : null;
    const name = type.text.slice(0, list ? list.startIndex - type.startIndex : undefined);
    return {
      name: plainName(name),
      arguments: list?.namedChildren.map((each) => this.typeRef(each)) ?? [],
      scope: this.at(node),
    };
  }

  #enter(node: Node, end: number): void {
    const outer = this.at(node);
    const own = plainName(node.childForFieldName("name")?.text ?? "");
    const dotted = outer.namespace ? `${outer.namespace}.${own}` : own;
    const name = outer.type ? `${outer.type}+${own}` : dotted;
    const isType = !node.type.includes("namespace");
    if (isType) this.types.push({ node, name });
    const scope = isType ? { ...outer, type: name } : { ...outer, namespace: dotted };
    this.#ranges.push({ start: node.startIndex, end, scope });
  }

  #addUsing(node: Node): void {
    const words = node.children.map((child) => child.type);
    const usings = words.includes("global") ? this.globalUsings : this.#top.usings;
    const target = node.lastNamedChild;
    const alias = words.includes("=") ? node.firstNamedChild?.text : undefined;
    if (!target) return;
    if (alias) usings.aliases.set(alias, this.typeRef(target));
    else (words.includes("static") ? usings.statics : usings.namespaces).push(plainName(target.text));
  }
}

export function plainName(written: string): string {
  return written.replace(/^global::|[\s@]/g, "");
}

function noUsings(): Usings {
  return { namespaces: [], statics: [], aliases: new Map() };
}
