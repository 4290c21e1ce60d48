import type { Format } from "../format.ts";
import { json, readJson } from "../json/json.ts";
import { editByKeys, lexicalFormat } from "./lexicalFormat.ts";
import { parseParameters, spellParameters } from "./parameters.ts";

export const lexicalJson: Format = lexicalFormat({
  parse: (text) =>
    readJson(text)
      .filter(({ locked }) => !locked)
      .map((entry) => ({
        ...entry,
        path: entry.key.map((segment) => (typeof segment === "string" ? parseParameters(segment, entry.line) : [])),
      })),
  edit: editByKeys(json, (path) => path.map((level) => spellParameters(level, ""))),
});
