import type { Format } from "../format.ts";
import { editJson } from "../kit/json/editJson.ts";
import { readJson } from "../kit/json/readJson.ts";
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
  edit: editByKeys({ edit: editJson }, (path) => path.map((level) => spellParameters(level, ""))),
});
