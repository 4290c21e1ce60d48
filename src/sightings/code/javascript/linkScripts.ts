import type { Found } from "../Found.ts";
import { joined, type Spelling, spelled } from "../spelling.ts";
import type { Package } from "../web/packages.ts";
import type { Lookup, ScriptFacts, Setup } from "./ScriptReader.ts";

/** Gives each look-up its namespace. */
export function linkScripts(
  files: readonly ScriptFacts[],
  packageOf: (file: string) => Package | undefined,
  found: Found,
): void {
  const setups = new Map<Package | undefined, Setup[]>();
  for (const facts of files.filter((each) => each.setups.length > 0)) {
    setups.set(packageOf(facts.file), [...(setups.get(packageOf(facts.file)) ?? []), ...facts.setups]);
  }
  const hasDefinitions = files.some((each) => each.definesMessages);
  for (const facts of files) {
    const stated = agreed(setups.get(packageOf(facts.file)) ?? []);
    const setup = packageOf(facts.file)?.lacksNamespaces ? { ...stated, separator: "" } : stated;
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
  const { line, text, suffixes, prefix, names, guess } = lookup;
  const byDefault = setup.defaultNamespace === undefined ? [] : [setup.defaultNamespace];
  const bound =
    lookup.namespaces ??
    (lookup.isDefault ? byDefault : handed.length === 1 && !lookup.isFlat ? (handed[0] ?? []) : []);
  for (const { key, namespace, isOpen } of lookup.keys.flatMap((each) => readings(each, lookup, setup))) {
    const namespaces = namespace === undefined ? bound : [namespace];
    const own = [key];
    const fallbacks = [...namespaces.slice(1), ...(lookup.isFlat ? [] : setup.fallbacks)].filter(
      (name) => name !== undefined,
    );
    const isUnsure = lookup.isUnsure || isOpen || namespaces.includes(undefined);
    const details = {
      file,
      line,
      catalog: namespaces[0],
      text,
      ...(names && { names }),
      ...(guess && { guess }),
      ...(suffixes && { suffixes }),
      ...(fallbacks.length > 0 && { fallbacks }),
      ...((lookup.isFlat || setup.isFlat) && { isFlat: true }),
      ...(isUnsure && { isUnsure }),
    };
    found.add(prefix ? joined([prefix, spelled("."), own]) : own, details, lookup.source);
  }
}

/** `cart:title`. Unless a separator is set, i18next leaves a key whole that reads as a sentence before its first dot. */
function readings(
  key: Spelling,
  lookup: Lookup,
  { separator, isFlat }: Setup,
): { key: Spelling; namespace?: string; isOpen?: boolean }[] {
  // ABP's `Shop::Title` names no namespace of i18next's.
  const isWhole = lookup.isFlat || separator === "" || (separator === undefined && /^\w*::/.test(key.text));
  const [namespace, ...rest] = isWhole ? [] : key.text.split(separator ?? ":");
  if (!namespace || rest.length === 0 || rest[0]?.startsWith("//")) return [{ key }];
  const split = { key: { ...key, text: rest.join(isFlat ? (separator ?? ":") : ".") }, namespace };
  if (separator !== undefined || !(isFlat ? /[ ,?!;]/ : /^[^.]*[ ,?!;]/).test(key.text)) return [split];
  // `mail:Dear customer` was surely meant to be split, which options that a scan cannot see may bring about.
  return /^[\w-]+:\S/.test(key.text) ? [split, { key }].map((each) => ({ ...each, isOpen: true })) : [{ key }];
}
