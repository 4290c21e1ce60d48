const quoted = /"((?:\\"|[^"])*)"|'([^']*)'|`([^`]*)`/.source;
const assignment = new RegExp(
  `^[ \\t]*(?:export[ \\t]+)?([\\w.:-]+)[ \\t]*=(?:[ \\t]*(?:${quoted})[ \\t]*(?:#.*)?$|(.*))`,
  "gm",
);

/**
 * The variables of a `.env` file. Node's own parser loses the line after a blank or a comment that is indented.
 * A backslash stays as it is, for Windows paths.
 */
export function parseDotEnv(text: string): Record<string, string> {
  return Object.fromEntries(
    [...text.matchAll(assignment)].map(([, name, double, single, back, bare = ""]) => [
      name,
      double?.replaceAll('\\"', '"') ?? single ?? back ?? bare.replace(/\s#.*/, "").trim(),
    ]),
  );
}
