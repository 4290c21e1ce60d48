/** Look-ups tell `Log in` from `Log In`, but MSBuild keeps only one of them in a file (MSB3568). */
export function forbidsCaseTwins(catalogId: string): boolean {
  return /\.res[xw]$/i.test(catalogId);
}

/** Equal for names that MSBuild takes for one. It compares character by character, so `ß` is not `SS`. */
export function caseTwinId(name: string): string {
  return Array.from(name, (letter) =>
    letter.toUpperCase().length > letter.length ? letter : letter.toUpperCase(),
  ).join("");
}
