import { posix } from "node:path";
import type { Edit, EditContext, RelatedUpdate } from "../formats/format.ts";
import { isBlank, lineEnd } from "../formats/kit/lines.ts";
import { attribute, child, type XmlElement } from "../formats/kit/xml/element.ts";
import { escapeText, quoteAttribute } from "../formats/kit/xml/escape.ts";
import { parseXml } from "../formats/kit/xml/parseXml.ts";
import { leadOf, pastComment } from "../formats/kit/xml/splice.ts";

/** Lists a new file in the nearest MSBuild project, wherever that lists its siblings one by one. */
export function projectItems({ path = "", siblings = [], sourcePath, files }: EditContext): RelatedUpdate[] {
  let folder = path;
  let projects: readonly string[] = [];
  while (projects.length === 0 && folder !== ".") {
    folder = posix.dirname(folder);
    projects = files?.list(folder).filter((name) => /\.(?:cs|vb|fs)proj$/i.test(name)) ?? [];
  }
  const relative = (each: string): string => (folder === "." ? each : each.slice(folder.length + 1));
  const alike = siblings.filter((each) => each !== path && posix.extname(each) === posix.extname(path));
  const translations = alike.filter((each) => each !== sourcePath);
  // The source is often listed for a reason of its own, so it is the model only where it is alone.
  const models = (translations.length > 0 ? translations : alike).map(relative);
  return projects.map((name) => ({
    path: posix.join(folder, name),
    edit: (xml) => addItems(xml, relative(path), models, alike.map(relative)),
  }));
}

const fold = (path: string): string => path.replaceAll("\\", "/").replace(/^\.\//, "").toLowerCase();

function addItems(xml: string, path: string, models: readonly string[], siblings: readonly string[]): Edit[] {
  const wanted = new Map([path, ...siblings].map((each) => [fold(each), each]));
  const mentioned = fold(xml);
  if (isBlank(xml) || !models.some((each) => mentioned.includes(fold(each)))) return [];
  const lists = new Map<string, Map<string, XmlElement>>();
  for (const item of parseXml(xml)
    .children.filter(({ name }) => name === "ItemGroup")
    .flatMap((group) => group.children)) {
    const verb = ["Include", "Update", "Remove"].find((each) => attribute(item, each) !== undefined) ?? "";
    const file = wanted.get(fold(attribute(item, verb) ?? ""));
    if (file) lists.set(`${item.name} ${verb}`, (lists.get(`${item.name} ${verb}`) ?? new Map()).set(file, item));
  }
  return [...lists].flatMap(([kind, items]) => {
    // A lone `Remove` among many files is about that file.
    const listed = [...items].filter(([file]) => models.includes(file));
    if (items.has(path) || listed.length * 2 <= models.length) return [];
    const [model = "", item] = listed.at(-1) ?? [];
    const before = [...items].findLast(([file]) => file < path)?.[1] ?? item;
    const spelled = item && copyItem(xml, item, kind.split(" ")[1] ?? "", model, path);
    const at = pastComment(xml, before?.end ?? 0);
    return item && spelled ? [{ start: at, end: at, text: leadOf(xml, item, lineEnd(xml) ?? "\n") + spelled }] : [];
  });
}

function copyItem(xml: string, item: XmlElement, verb: string, model: string, path: string): string | undefined {
  const slashed = (each: string): string => (attribute(item, verb)?.includes("\\") ? each.replaceAll("/", "\\") : each);
  const bare = `<${item.name} ${verb}=${quoteAttribute(slashed(path), '"')} />`;
  const original = xml.slice(item.start, item.end);
  const [before, after] = [model, path].map((each) => escapeText(posix.basename(each), ""));
  const copy = original
    .replaceAll(escapeText(attribute(item, verb) ?? "", ""), "\0")
    .replaceAll(before ?? "", () => after ?? "")
    .replaceAll("\0", () => escapeText(slashed(path), ""));
  // Two files cannot generate one class, nor have one name in the output.
  const namesOutput = ["LogicalName", "ManifestResourceName", "Link", "TargetPath"].some((name) => {
    const element = child(item, name);
    const value = attribute(item, name) ?? (element && xml.slice(element.contentStart, element.contentEnd));
    return value !== undefined && !value.includes("%(") && copy.includes(value);
  });
  const generates = ["Generator", "GenerateSource", "StronglyTypedClassName", "StronglyTypedFileName"].some(
    (name) => child(item, name) || attribute(item, name),
  );
  if (!namesOutput && !generates) return copy;
  return verb === "Include" ? bare : undefined;
}
