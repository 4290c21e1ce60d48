import type { Format } from "../format.ts";
import { editJson } from "../kit/json/editJson.ts";
import { parseJson } from "../kit/json/parseJson.ts";
import { readJson } from "../kit/json/readJson.ts";
import { volumeControl } from "./volumeControl.ts";

export const volumeControlJson: Format = volumeControl({
  entries: readJson,
  root: (text) => parseJson(text).root,
  edit: editJson,
});
