import type { ScanSettings } from "../../../config/scanSettings.ts";

/** A function that the settings name, whose first argument is a key. */
export interface ListedFunction {
  readonly name: string;
  /** What the function puts before its argument. */
  readonly prefix: string;
}

export function listedFunctions({ functions = [] }: ScanSettings): ListedFunction[] {
  return functions.map((each) => (typeof each === "string" ? { name: each, prefix: "" } : each));
}

/** The function that a callee is. `Get` names every `Get`, and `Loc.Get` only the one on `Loc`. */
export function findListed(callee: string, functions: readonly ListedFunction[]): ListedFunction | undefined {
  if (functions.length === 0) return undefined;
  const path = callee.replace(/[\s?!]/g, "");
  return functions.find(({ name }) => path === name || path.endsWith(`.${name}`));
}

/** A quick test for code that may call one of them. */
export function mentionsListed(code: string, functions: readonly ListedFunction[]): boolean {
  return functions.some(({ name }) => code.includes(name.slice(name.lastIndexOf(".") + 1)));
}
