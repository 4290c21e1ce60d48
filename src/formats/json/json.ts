import type { Format } from "../format.ts";
import { editJson } from "../kit/json/editJson.ts";
import { readJson } from "../kit/json/readJson.ts";
import { suffixPlurals } from "../kit/suffixPlurals.ts";

export const json: Format = {
  plurals: suffixPlurals,
  read: readJson,
  edit: editJson,
};
