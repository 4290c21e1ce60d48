import type { JsonNode } from "./json/node.ts";
import type { YamlNode } from "./yaml/parseYaml.ts";

/** How many numbers, booleans and the like a tree holds. */
export function countNonTexts(node: JsonNode | YamlNode | undefined): number {
  if (!node || !("members" in node)) return /^(number|boolean|other)$/.test(node?.kind ?? "") ? 1 : 0;
  return [...node.members].reduce((sum, { value }) => sum + countNonTexts(value), 0);
}
