import { joined, onlyText, type Spelling, spelled, unknown } from "../spelling.ts";
import type { Call, Expression, Member, Scope, TypeFacts, TypeRef } from "./facts.ts";
import type { TypeIndex } from "./TypeIndex.ts";

/** Follows names across files, to the texts and types that expressions have. */
export class Values {
  readonly types: TypeIndex;
  readonly #spellings = new Map<Expression, readonly Spelling[]>();

  constructor(types: TypeIndex) {
    this.types = types;
  }

  spellings(expression: Expression): readonly Spelling[] {
    const known = this.#spellings.get(expression);
    if (known) return known;
    // Constants that are defined by each other meet this.
    this.#spellings.set(expression, unknown);
    const spellings = this.#spell(expression);
    this.#spellings.set(expression, spellings.length > 1000 ? unknown : spellings);
    return this.spellings(expression);
  }

  text(expression: Expression | undefined): string | undefined {
    return expression && onlyText(this.spellings(expression));
  }

  /** The field, property or method that an expression names. */
  memberOf(expression: Expression): Member | undefined {
    if (expression.kind !== "name" && expression.kind !== "member" && expression.kind !== "call") return undefined;
    const owners = expression.kind === "name" ? this.types.around(expression.scope) : this.#typesOf(expression.of);
    return owners.flatMap((owner) => this.types.member(owner, expression.name) ?? [])[0];
  }

  /** The expression and all that it may stand for, each as soon as it is met: a variable's type before its values. */
  origins(expression: Expression): Expression[] {
    const all = new Set([expression]);
    const members = new Set<Member>();
    for (const each of all) {
      if (each.kind === "either") for (const part of each.parts) all.add(part);
      if (each.kind === "instance" && each.value) all.add(each.value);
      const member = this.memberOf(each);
      if (!member || members.has(member)) continue;
      members.add(member);
      if (member.type) all.add({ kind: "instance", type: member.type });
      for (const value of member.values) all.add(value);
    }
    return [...all];
  }

  /** The types that the code states for an expression. */
  statedTypes(expression: Expression): TypeRef[] {
    return this.origins(expression).flatMap((each) => {
      if (each.kind === "instance") return this.types.unalias(each.type);
      const isService = each.kind === "call" && /^Get(Required)?(Keyed)?Service$/.test(each.name);
      return isService ? each.types.map((type) => this.types.unalias(type)) : [];
    });
  }

  /** Those types, each followed by all that it extends or implements. */
  inheritedTypes(expression: Expression): TypeRef[] {
    return this.statedTypes(expression).flatMap((type) => {
      const declared = this.types.resolve(type);
      return [type, ...(declared ? this.types.lineage(declared).flatMap((part) => part.bases) : [])];
    });
  }

  /** The scanned types whose members a call can reach. */
  receivers({ of }: Call, scope: Scope): TypeFacts[] {
    if (!of) return this.types.around(scope);
    return [...this.#typesOf(of), ...this.statedTypes(of).flatMap((type) => this.types.resolve(type) ?? [])];
  }

  /** The type in `typeof(T)`. */
  typeNamed(expression: Expression | undefined): TypeRef | undefined {
    const origins = expression ? this.origins(expression) : [];
    return origins.flatMap((each) => (each.kind === "typeof" ? each.type : []))[0];
  }

  #spell(expression: Expression): readonly Spelling[] {
    switch (expression.kind) {
      case "text":
        return spelled(expression.text);
      case "join":
        return joined(
          expression.parts.map((part) => this.spellings(part)).map((part) => (part.length > 0 ? part : unknown)),
        );
      case "either":
        return expression.parts.flatMap((part) => this.spellings(part));
      case "instance":
        return expression.value ? this.spellings(expression.value) : unknown;
      case "name":
      case "member": {
        const member = this.memberOf(expression);
        return member?.isFixed && member.values.length > 0
          ? member.values.flatMap((each) => this.spellings(each))
          : unknown;
      }
      case "call": {
        const [key] = this.memberOf(expression)?.values ?? [];
        return key?.kind === "text" && expression.name !== "[]" ? spelled(key.text) : unknown;
      }
      default:
        return unknown;
    }
  }

  /** The scanned types whose members can follow the expression and a dot. */
  #typesOf(expression: Expression | undefined): TypeFacts[] {
    if (!expression) return [];
    if (expression.kind === "name" && /^(this|base)$/.test(expression.name)) return this.types.around(expression.scope);
    // Only a declared type is followed here, so that `a = a.Next` ends.
    const declared = declaredType(expression) ?? this.memberOf(expression)?.type;
    const path = declared ? undefined : pathOf(expression);
    const type = declared ? this.types.resolve(declared) : path && this.types.named(path.name, path.scope);
    return type ? [type] : [];
  }
}

function declaredType(expression: Expression): TypeRef | undefined {
  if (expression.kind === "either") return expression.parts[0] && declaredType(expression.parts[0]);
  return expression.kind === "instance" ? expression.type : undefined;
}

/** `A.B.C`, read as the name of a type. */
export function pathOf(expression: Expression): TypeRef | undefined {
  if (expression.kind === "name") return { name: expression.name, arguments: [], scope: expression.scope };
  if (expression.kind !== "member") return undefined;
  const outer = pathOf(expression.of);
  return outer && { ...outer, name: `${outer.name}.${expression.name}` };
}
