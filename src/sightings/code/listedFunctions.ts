/** Whether the settings name this callee. `Get` names every `Get`, and `Loc.Get` only the one on `Loc`. */
export function isListed(callee: string, functions: readonly string[]): boolean {
  const path = callee.replace(/[\s?!]/g, "");
  return functions.some((name) => path === name || path.endsWith(`.${name}`));
}
