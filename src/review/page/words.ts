import type { State } from "../../catalog/state.ts";

export const stateNames: Readonly<Record<State, string>> = {
  human: "Human",
  machine: "Machine",
  inherited: "Inherited",
  outdated: "Outdated",
  invalid: "Invalid",
  missing: "Missing",
  orphan: "Orphan",
};

/** From the most finished to the least. */
export const stateOrder = Object.keys(stateNames) as State[];

const languages = new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" });

export function cultureName(culture: string): string {
  try {
    return languages.of(culture) ?? culture;
  } catch {
    return culture;
  }
}

/** `Resources/Shared` for `Resources/Shared.{culture}.resx`. */
export function catalogName(id: string): string {
  const name = id.replace(/(\{culture\}.*)\.\w+$/, "$1").replace(/[./_-]\{culture\}|\{culture\}[./_-]?/g, "");
  return name || id;
}

const notServices: Readonly<Record<string, string>> = {
  unknown: "an unrecorded provider",
  memory: "reuse of a person's text",
  parent: "copying a parent culture",
  copy: "copying the source",
};

/** What follows "Written by". */
export function providerName(provider: string): string {
  return Object.hasOwn(notServices, provider) ? (notServices[provider] as string) : provider;
}
