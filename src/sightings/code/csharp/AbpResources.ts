import type { AbpResource } from "../dotnet/via.ts";
import { type AbpFacts, type CsharpFacts, type Scope, simpleName, type TypeFacts, type TypeRef } from "./facts.ts";
import type { Values } from "./Values.ts";

/** ABP's localization resources: the classes that stand for a folder of texts, and what each inherits. */
export class AbpResources {
  readonly #values: Values;
  readonly #options: AbpFacts["options"];
  readonly #choices: AbpFacts["choices"];
  readonly #chains = new Map<TypeFacts, AbpResource[]>();

  constructor(values: Values, files: readonly CsharpFacts[]) {
    this.#values = values;
    this.#options = files.flatMap(({ abp }) => abp?.options ?? []);
    this.#choices = files.flatMap(({ abp }) => abp?.choices ?? []);
  }

  /** The resource that `L` reads in a class, as the class or one of its bases sets it. */
  chosenIn(scope: Scope): TypeRef | undefined {
    if (this.#choices.length === 0) return undefined;
    const { types } = this.#values;
    const lineage = types.around(scope).flatMap((type) => types.lineage(type));
    return lineage.flatMap(({ name }) => this.#choices.find(({ owner }) => owner === name)?.resource ?? [])[0];
  }

  /** The resource itself, then all that it inherits from. */
  chainOf(type: TypeFacts): AbpResource[] {
    const known = this.#chains.get(type);
    if (known) return known;
    const { types } = this.#values;
    const chain: AbpResource[] = [];
    const declared = new Set([type]);
    for (const each of declared) {
      const options = this.#options.filter(({ resource }) => types.resolve(resource)?.name === each.name);
      const argumentsOf = (name: string) =>
        each.attributes.flatMap((attribute) => (attribute.name === name ? [...attribute.arguments.values()] : []));
      chain.push({
        name: simpleName(each.name),
        file: each.file,
        shortName: this.#values.text(argumentsOf("LocalizationResourceName")[0]),
        folders: options.flatMap(({ folder }) => this.#values.text(folder) ?? []),
      });
      const inherited = argumentsOf("InheritResource").flatMap((value) => this.#values.typeNamed(value) ?? []);
      for (const base of [...inherited, ...options.flatMap(({ bases }) => bases)]) {
        const resolved = types.resolve(base);
        if (resolved) declared.add(resolved);
        else chain.push({ name: simpleName(base.name), folders: [] });
      }
    }
    this.#chains.set(type, chain);
    return chain;
  }
}
