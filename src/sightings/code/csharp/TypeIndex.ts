import {
  type CsharpFacts,
  type Member,
  type Scope,
  simpleName,
  type TypeFacts,
  type TypeRef,
  type Usings,
} from "./facts.ts";

/** The types of all scanned files, found by C#'s rules for names. */
export class TypeIndex {
  /** By full name, with dots for nested types too. */
  readonly #types = new Map<string, TypeFacts[]>();
  readonly #bySimpleName = new Map<string, Set<string>>();
  readonly #globalUsings = new Map<unknown, Usings[]>();
  readonly #resolved = new Map<TypeRef, TypeFacts | undefined>();
  readonly #declaring: (name: string) => readonly CsharpFacts[];
  readonly #projectOf: (file: string) => unknown;

  /** `projectOf` gives equal values for the files of one project. */
  constructor(
    files: readonly CsharpFacts[],
    declaring: (name: string) => readonly CsharpFacts[],
    projectOf: (file: string) => unknown,
  ) {
    this.#projectOf = projectOf;
    this.#declaring = declaring;
    for (const { file, types, globalUsings } of files) {
      const { namespaces, statics, aliases } = globalUsings;
      if (namespaces.length + statics.length + aliases.size > 0) {
        this.#globalUsings.set(projectOf(file), [...(this.#globalUsings.get(projectOf(file)) ?? []), globalUsings]);
      }
      this.#add(types);
    }
  }

  /** What an alias stands for; any other name as it is. */
  unalias(type: TypeRef): TypeRef {
    return this.#usings(type.scope).flatMap(({ aliases }) => aliases.get(type.name) ?? [])[0] ?? type;
  }

  /** `undefined` for a type that no scanned file declares. */
  resolve(type: TypeRef): TypeFacts | undefined {
    if (!this.#resolved.has(type)) this.#resolved.set(type, this.named(type.name, type.scope));
    return this.#resolved.get(type);
  }

  named(written: string, scope: Scope): TypeFacts | undefined {
    const usings = this.#usings(scope);
    const [head = "", ...rest] = written.split(".");
    const alias = usings.flatMap(({ aliases }) => aliases.get(head) ?? [])[0];
    const name = alias ? [alias.name, ...rest].join(".") : written;
    this.#load(name);
    const candidates = this.#bySimpleName.get(simpleName(name));
    if (!candidates) return undefined;
    const visible = this.fullNames(name, scope).filter((full) => candidates.has(full));
    // A project file can add usings too, so a name that only one type has needs none. A type parameter is no such name.
    const alike = /^T(\p{Lu}|$)/u.test(name) ? [] : [...candidates].filter((full) => full.endsWith(`.${name}`));
    const found = (visible.length > 0 || alike.length > 1 ? visible : alike).flatMap(
      (full) => this.#types.get(full) ?? [],
    );
    return found.find((type) => this.#isBeside(type, scope.file)) ?? found[0];
  }

  /** The full names that a name can stand for where it is written, in the order in which C# tries them. */
  fullNames(name: string, scope: Scope): string[] {
    const outer = dotted(scope.type ?? scope.namespace).split(".");
    const prefixes = [
      ...outer.map((_, index) => outer.slice(0, outer.length - index).join(".")),
      "",
      ...this.#usings(scope).flatMap(({ namespaces, statics }) => [...namespaces, ...statics]),
    ];
    return prefixes.map((prefix) => (prefix ? `${prefix}.${name}` : name));
  }

  /** The declarations of a type: several where it is partial. */
  parts(type: TypeFacts): TypeFacts[] {
    this.#load(type.name);
    return (this.#types.get(dotted(type.name)) ?? []).filter((part) => this.#isBeside(part, type.file));
  }

  /** A type's declarations, then those of its base types. */
  lineage(type: TypeFacts): TypeFacts[] {
    const all = new Set(this.parts(type));
    for (const part of all) {
      for (const base of part.bases.flatMap((each) => this.resolve(each) ?? [])) {
        for (const each of this.parts(base)) all.add(each);
      }
    }
    return [...all];
  }

  member(type: TypeFacts, name: string): Member | undefined {
    for (const part of this.lineage(type)) {
      const member = part.members.findLast((each) => each.name === name);
      if (member) return member;
    }
    return undefined;
  }

  /** The types whose members need no qualifier here, innermost first. */
  around(scope: Scope): TypeFacts[] {
    const nesting = scope.type?.split("+") ?? [];
    const enclosing = nesting.map((_, index) => nesting.slice(0, nesting.length - index).join("."));
    return [...enclosing, ...this.#usings(scope).flatMap(({ statics }) => statics)].flatMap((name) => {
      this.#load(name);
      const found = this.#types.get(name) ?? [];
      return found.find((type) => this.#isBeside(type, scope.file)) ?? found[0] ?? [];
    });
  }

  #load(name: string): void {
    for (const { types } of this.#declaring(simpleName(name))) this.#add(types);
  }

  #add(types: readonly TypeFacts[]): void {
    for (const type of types) {
      const name = dotted(type.name);
      this.#types.set(name, [...(this.#types.get(name) ?? []), type]);
      this.#bySimpleName.set(simpleName(name), (this.#bySimpleName.get(simpleName(name)) ?? new Set()).add(name));
    }
  }

  #usings(scope: Scope): Usings[] {
    return [scope.usings, ...(this.#globalUsings.get(this.#projectOf(scope.file)) ?? [])];
  }

  #isBeside(type: TypeFacts, file: string): boolean {
    return this.#projectOf(type.file) === this.#projectOf(file);
  }
}

function dotted(name: string): string {
  return name.replaceAll("+", ".");
}
