import type { TypeFacts, Use } from "./facts.ts";
import type { Localizers, Target } from "./localizers.ts";
import type { Values } from "./Values.ts";

interface Wrapper {
  /** The names of its type, and of the types through which it can be called. */
  readonly type: string;
  readonly bases: readonly string[];
  readonly target: Target;
}

/** The application's own methods that pass their first argument to a localizer: `Get(key) => localizer[key]`. */
export class Wrappers {
  readonly #values: Values;
  readonly #byName = new Map<string, Wrapper[]>();

  constructor(uses: readonly Use[], values: Values, localizers: Localizers) {
    this.#values = values;
    for (const { wrapper, call, scope } of uses) {
      const target = wrapper && localizers.ofCall(call, scope);
      if (!wrapper || !target || call.name === "Plural") continue;
      const bases = this.#names(values.types.around(scope).slice(0, 1));
      this.#byName.set(wrapper.name, [
        ...(this.#byName.get(wrapper.name) ?? []),
        { type: wrapper.type, bases, target },
      ]);
    }
  }

  /** `undefined` where no wrapper is called. */
  ofUse({ call, scope }: Use): Target | undefined {
    const named = this.#byName.get(call.name);
    if (!named) return undefined;
    const receivers = this.#values.receivers(call, scope);
    const inherited = this.#names(receivers);
    const [first, ...others] = named.filter(
      ({ type, bases }) => inherited.includes(type) || receivers.some(({ name }) => bases.includes(name)),
    );
    if (!first) return undefined;
    // It may try several catalogs in turn.
    return others.every(({ target }) => target.catalog === first.target.catalog) ? first.target : { isUnsure: true };
  }

  #names(types: readonly TypeFacts[]): string[] {
    return types.flatMap((type) => this.#values.types.lineage(type)).map(({ name }) => name);
  }
}
