import type { Found } from "../Found.ts";
import { joined, spelled } from "../spelling.ts";
import type { Lookup, ScriptFacts, Setup } from "./ScriptReader.ts";

/** Gives each look-up its namespace. `packageOf` gives equal values for the files of one application. */
export function linkScripts(files: readonly ScriptFacts[], packageOf: (file: string) => string, found: Found): void {
  const setups = new Map<string, Setup[]>();
  for (const facts of files.filter((each) => each.setups.length > 0)) {
    setups.set(packageOf(facts.file), [...(setups.get(packageOf(facts.file)) ?? []), ...facts.setups]);
  }
  const hasDefinitions = files.some((each) => each.definesMessages);
  for (const facts of files) {
    const setup = agreed(setups.get(packageOf(facts.file)) ?? []);
    for (const lookup of facts.lookups) if (!(lookup.isImported && hasDefinitions)) link(lookup, facts, setup, found);
  }
}

/** Tests often set up an instance of their own, so an option counts only where no other set-up contradicts it. */
function agreed(setups: readonly Setup[]): Setup {
  const only = (values: readonly (string | undefined)[]): string | undefined => {
    const stated = new Set(values.filter((value) => value !== undefined));
    return stated.size === 1 ? [...stated][0] : undefined;
  };
  return {
    defaultNamespace: only(setups.map((setup) => setup.defaultNamespace)),
    separator: only(setups.map((setup) => setup.separator)),
    fallbacks: setups.flatMap((setup) => setup.fallbacks),
    isFlat: setups.some((setup) => setup.isFlat),
  };
}

function link(lookup: Lookup, { file, handed }: ScriptFacts, setup: Setup, found: Found): void {
  const { line, text, suffixes, prefix } = lookup;
  const byDefault = setup.defaultNamespace === undefined ? [] : [setup.defaultNamespace];
  const bound =
    lookup.namespaces ??
    (lookup.isDefault ? byDefault : handed.length === 1 && !lookup.isFlat ? (handed[0] ?? []) : []);
  for (const key of lookup.keys) {
    const split = lookup.isFlat ? undefined : splitNamespace(key.text, setup.separator);
    const namespaces = split ? [split.namespace] : bound;
    const own = [{ ...key, text: split?.key ?? key.text }];
    const fallbacks = [...namespaces.slice(1), ...(lookup.isFlat ? [] : setup.fallbacks)].filter(
      (name) => name !== undefined,
    );
    const isUnsure = lookup.isUnsure || namespaces.includes(undefined);
    const details = {
      file,
      line,
      platform: "javascript" as const,
      catalog: namespaces[0],
      text,
      ...(suffixes && { suffixes }),
      ...(fallbacks.length > 0 && { fallbacks }),
      ...((lookup.isFlat || setup.isFlat) && { isFlat: true }),
      ...(isUnsure && { isUnsure }),
    };
    found.add(prefix ? joined([prefix, spelled("."), own]) : own, details, lookup.source);
  }
}

/** `cart:title`. Unless a separator is set, i18next leaves a key whole that reads as a sentence before its first dot. */
function splitNamespace(key: string, stated: string | undefined): { namespace: string; key: string } | undefined {
  const separator = stated ?? ":";
  const at = separator ? key.indexOf(separator) : -1;
  if (at <= 0 || (stated === undefined && /^[^.]*[ ,?!;]/.test(key))) return undefined;
  const rest = key.slice(at + separator.length);
  return rest.startsWith("//") ? undefined : { namespace: key.slice(0, at), key: rest };
}
