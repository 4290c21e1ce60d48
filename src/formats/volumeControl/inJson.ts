import type { Format } from "../format.ts";
import { json, readJson } from "../json/json.ts";
import { parseJson } from "../kit/json/parseJson.ts";
import { volumeControl } from "./volumeControl.ts";

export const volumeControlJson: Format = volumeControl({
  entries: readJson,
  root: (text) => parseJson(text).root,
  edit: json.edit,
});
