import { type DotnetProject, projectOf } from "../../../dotnet/findDotnetProjects.ts";
import type { ResourceClass } from "../../../dotnet/resourceClasses.ts";
import type { Found } from "../Found.ts";
import { spelled, unknown } from "../spelling.ts";
import { type ClassRead, simpleName, type TypeRef } from "./facts.ts";
import type { TypeIndex } from "./TypeIndex.ts";

/** Finds the keys behind the members of classes that are generated from resx and resw files. */
export class GeneratedClasses {
  readonly #classes: readonly ResourceClass[];
  readonly #projects: readonly DotnetProject[];
  readonly #types: TypeIndex;

  constructor(classes: readonly ResourceClass[], projects: readonly DotnetProject[], types: TypeIndex) {
    this.#classes = classes;
    this.#projects = projects;
    this.#types = types;
  }

  /** The generated class that a name means where it is written. */
  resolve(written: TypeRef): ResourceClass | undefined {
    const type = this.#types.unalias(written);
    const named = this.#classes.filter(({ name }) => name === simpleName(type.name));
    if (named.length === 0) return undefined;
    const project = projectOf(this.#projects, written.scope.file);
    const isBeside = ({ resourceFile }: ResourceClass): boolean => projectOf(this.#projects, resourceFile) === project;
    for (const full of this.#types.fullNames(type.name, written.scope)) {
      const visible = named.filter(({ name, namespace }) => full === (namespace ? `${namespace}.${name}` : name));
      if (visible.length > 0) return visible.find(isBeside) ?? visible[0];
    }
    // A project file can add usings, and a generator may choose another namespace.
    const isAlone = new Set(named.map(({ namespace }) => namespace)).size === 1;
    return named.find(isBeside) ?? (isAlone ? named[0] : undefined);
  }

  add({ type, line, member, isCalled }: ClassRead, found: Found): void {
    const generated = this.resolve(type);
    if (!generated) return;
    const { resourceFile, keys, name } = generated;
    const details = { file: type.scope.file, line, via: { resourceFile } };
    if (member === undefined || member === "ResourceManager") {
      found.add(unknown, details, member ? `${name}.${member}` : `any member of ${name}`);
    } else if (keys) {
      const key = keys.get(member);
      if (key !== undefined) found.add(spelled(key), { ...details, names: "identifier" });
    } else {
      // Some generators add `FormatGreeting(name)` for a text with arguments.
      const identifier = isCalled ? /^Format(.+)/.exec(member)?.[1] : member;
      // In `Resources.Errors.NotFound`, the first name is a namespace.
      if (this.#classes.some((each) => each.name === member && simpleName(each.namespace) === name)) return;
      const declared = this.#types.resolve(type);
      if (!identifier || member === "Culture" || (declared && this.#types.member(declared, member))) return;
      found.add(spelled(identifier), { ...details, names: "identifier", guess: `class ${name} ${resourceFile}` });
    }
  }
}
