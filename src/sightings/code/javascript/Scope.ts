import type { Node } from "@babel/types";
import { joined, onlyText, type Spelling, spelled, unknown } from "../spelling.ts";
import { nameOf, propertiesOf, unwrap } from "./syntax.ts";

export interface Binding {
  readonly scope: Scope;
  /** What the declaration is given. */
  readonly value?: Node;
  /** The property or position that the name takes from `value`. */
  readonly part?: string;
  readonly isConstant?: boolean;
  readonly type?: Node;
  /** The module that it is imported from, and its name there. */
  readonly origin?: { readonly module: string; readonly name: string };
}

const maxSteps = 200;

/** The names that a function or a block declares, and the values that can be worked out from them. */
export class Scope {
  readonly #outer: Scope | undefined;
  readonly #bindings = new Map<string, Binding>();

  constructor(outer?: Scope) {
    this.#outer = outer;
  }

  /** Takes in what a node declares in this scope. */
  declare(node: Node): void {
    if (node.type === "VariableDeclaration") {
      const isConstant = node.kind === "const";
      for (const { id, init } of node.declarations) this.bind(id, { value: init ?? undefined, isConstant });
    } else if (node.type === "ImportDeclaration") {
      for (const each of node.specifiers) {
        const name = each.type === "ImportSpecifier" ? nameOf(each.imported, false) : undefined;
        this.bind(each.local, { origin: { module: node.source.value, name: name ?? each.local.name } });
      }
    } else if (node.type === "FunctionDeclaration" && node.id) this.bind(node.id, {});
  }

  bind(pattern: Node, binding: Omit<Binding, "scope">): void {
    const inner = (part: string | undefined): Omit<Binding, "scope"> =>
      binding.part === undefined && part !== undefined ? { ...binding, part } : {};
    if (pattern.type === "Identifier") {
      const annotation = pattern.typeAnnotation?.type === "TSTypeAnnotation" ? pattern.typeAnnotation : undefined;
      this.#bindings.set(pattern.name, { ...binding, scope: this, type: annotation?.typeAnnotation });
    } else if (pattern.type === "AssignmentPattern") this.bind(pattern.left, { ...binding, isConstant: false });
    else if (pattern.type === "RestElement") this.bind(pattern.argument, {});
    else if (pattern.type === "ArrayPattern") {
      for (const [index, each] of pattern.elements.entries()) if (each) this.bind(each, inner(String(index)));
    } else if (pattern.type === "ObjectPattern") {
      for (const each of pattern.properties) {
        if (each.type === "RestElement") this.bind(each, {});
        else this.bind(each.value, inner(nameOf(each.key, each.computed)));
      }
    }
  }

  find(name: string): Binding | undefined {
    return this.#bindings.get(name) ?? this.#outer?.find(name);
  }

  /** The expression that a constant, or a property of one, stands for. */
  follow(wrapped: Node, budget = { steps: maxSteps }): { node: Node; scope: Scope } {
    const node = unwrap(wrapped);
    if (budget.steps-- > 0 && node.type === "Identifier") {
      const { value, part, isConstant, scope } = this.find(node.name) ?? {};
      if (value && scope && isConstant && part === undefined) return scope.follow(value, budget);
    } else if (budget.steps > 0 && node.type === "MemberExpression") {
      const owner = this.follow(node.object, budget);
      const name = nameOf(node.property, node.computed);
      const value = name === undefined ? undefined : propertiesOf(owner.node).get(name);
      if (value) return owner.scope.follow(value, budget);
    }
    return { node, scope: this };
  }

  spellings(written: Node, budget = { steps: maxSteps }): readonly Spelling[] {
    const { node, scope } = this.follow(written, budget);
    const of = (part: Node): readonly Spelling[] => (budget.steps > 0 ? scope.spellings(part, budget) : unknown);
    switch (node.type) {
      case "StringLiteral":
      case "NumericLiteral":
        return spelled(String(node.value));
      case "TemplateLiteral":
        return joined(
          node.quasis.flatMap(({ value }, index) => {
            const hole = node.expressions[index];
            return [spelled(value.cooked ?? value.raw), ...(hole ? [of(hole)] : [])];
          }),
        );
      case "BinaryExpression":
        return node.operator === "+" ? joined([of(node.left), of(node.right)]) : unknown;
      case "ConditionalExpression":
        return [...of(node.consequent), ...of(node.alternate)];
      case "LogicalExpression":
        return [...(node.operator === "&&" ? [] : of(node.left)), ...of(node.right)];
      default:
        return unknown;
    }
  }

  text(node: Node | undefined): string | undefined {
    return node && onlyText(this.spellings(node));
  }

  /** A text, or each of an array's. `undefined` stands for one that is computed. */
  texts(written: Node): (string | undefined)[] {
    const { node, scope } = this.follow(written);
    return node.type === "ArrayExpression"
      ? node.elements.map((each) => scope.text(each ?? undefined))
      : [scope.text(node)];
  }

  properties(node: Node | undefined): Map<string, Node> {
    return propertiesOf(node && this.follow(node).node);
  }
}
