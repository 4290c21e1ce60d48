import type { Format } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { editYaml } from "../kit/yaml/editYaml.ts";
import { parseYaml } from "../kit/yaml/parseYaml.ts";
import { yamlEntries } from "../kit/yaml/yamlEntries.ts";
import { volumeControl } from "./volumeControl.ts";

export const volumeControlYaml: Format = volumeControl({
  entries: (text) => yamlEntries(text, parseYaml(text).root),
  root: (text) => parseYaml(text).root,
  edit: (text, changes, { order, model }) => editYaml(parseYaml(text), changes, order, parseModel(model, parseYaml)),
});
