import { formatsByExtension } from "../formats/registry.ts";

/** Puts the folder that all of these templates lie in where a pattern starts with `**`. */
export function narrowPattern(pattern: string, templates: readonly string[]): string {
  const tail = pattern.replace(/^\*\*\//, "");
  const folders = templates.map((template) => {
    const segments = template.split("/");
    return segments.slice(
      0,
      segments.findIndex((segment, index) => segment.includes("{culture}") || index === segments.length - 1),
    );
  });
  const [first = []] = folders;
  const parting = first.findIndex((segment, index) => folders.some((folder) => folder[index] !== segment));
  const common = parting < 0 ? first : first.slice(0, parting);
  const isDeep =
    folders.some((folder) => folder.length > common.length) ||
    formatsByExtension(tail).some((format) => format.growsSubfolders?.(tail));
  return [...common, ...(isDeep ? ["**"] : []), tail].join("/");
}
