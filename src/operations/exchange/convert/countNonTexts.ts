import { join } from "node:path";
import { readTextFile } from "../../../files/readTextFile.ts";
import { FormatError } from "../../../formats/format.ts";
import type { JsonNode } from "../../../formats/kit/json/node.ts";
import { parseJson } from "../../../formats/kit/json/parseJson.ts";
import { isBlank } from "../../../formats/kit/lines.ts";
import { parseResx } from "../../../formats/resx/parseResx.ts";
import type { YamlNode } from "../../../formats/yaml/parseYaml.ts";

/** How many values of a file are no entries: images and designer data in resx, numbers and the like in JSON and YAML. */
export async function countNonTexts(root: string, path: string): Promise<number> {
  if (!/\.(res[xw]|jsonc?|ya?ml)$/i.test(path)) return 0;
  try {
    const text = readTextFile(join(root, path))?.text ?? "";
    if (isBlank(text)) return 0;
    if (/\.res[xw]$/i.test(path)) return parseResx(text).resources.filter(({ isText }) => !isText).length;
    if (/\.jsonc?$/i.test(path)) return countIn(parseJson(text).root);
    return countIn((await import("../../../formats/yaml/parseYaml.ts")).parseYaml(text).root);
  } catch (error) {
    // The store has reported it.
    if (error instanceof FormatError) return 0;
    throw error;
  }
}

function countIn(node: JsonNode | YamlNode | undefined): number {
  if (!node || !("members" in node)) return /^(number|boolean|other)$/.test(node?.kind ?? "") ? 1 : 0;
  return [...node.members].reduce((sum, { value }) => sum + countIn(value), 0);
}
