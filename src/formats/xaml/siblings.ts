import { posix } from "node:path";
import type { Edit, EditContext, RelatedUpdate } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { lineEnd } from "../kit/lines.ts";
import { attribute, type XmlElement } from "../kit/xml/element.ts";
import { parseXml } from "../kit/xml/parseXml.ts";
import { leadOf, spaceBefore } from "../kit/xml/splice.ts";

const mergedIn = (root: XmlElement | undefined): XmlElement | undefined =>
  root?.children.find(({ name }) => name.endsWith(".MergedDictionaries"));

/** The model for a new file. Where most translations include the source's dictionary, to fall back on, it does too. */
export function modelWithInclude({
  model,
  siblings = [],
  sourcePath = "",
  path,
  files,
}: EditContext): string | undefined {
  const translations = siblings.filter((each) => each !== sourcePath && each !== path);
  const includes = translations.flatMap((each) => {
    const xml = parseModel(each, (file) => files?.read(file)) ?? "";
    const merged = mergedIn(parseModel(xml, parseXml));
    const include = merged && spaceBefore(xml, merged.start) + xml.slice(merged.start, merged.end);
    return include?.includes(posix.basename(sourcePath)) ? [include] : [];
  });
  const root = parseModel(model, parseXml);
  if (model === undefined || !root || includes.length * 2 <= translations.length) return model;
  const own = mergedIn(root);
  const start = own ? own.start - spaceBefore(model, own.start).length : root.contentStart;
  // The shortest merges nothing that is its own culture's.
  const [include = ""] = includes.sort((a, b) => a.length - b.length);
  return model.slice(0, start) + include.replace(/\r?\n/g, lineEnd(model) ?? "\n") + model.slice(own?.end ?? start);
}

/** Lists a new file in the nearest `App.xaml` or `App.axaml`, where that lists the other cultures. */
export function applicationListing(context: EditContext): RelatedUpdate[] {
  const { path = "", files } = context;
  for (let folder = posix.dirname(path); ; folder = posix.dirname(folder)) {
    const name = files?.list(folder).find((each) => /^App(?:lication)?\.a?xaml$/i.test(each));
    if (name) return [{ path: posix.join(folder, name), edit: (xml) => addListing(xml, folder, context) }];
    if (folder === ".") return [];
  }
}

function addListing(xml: string, folder: string, context: EditContext): Edit[] {
  const { path = "", spelling = context.culture, siblings = [], sourcePath } = context;
  const descendants = (element: XmlElement): XmlElement[] => [element, ...element.children.flatMap(descendants)];
  const elements = descendants(parseXml(xml));
  const listingOf = (file: string): XmlElement | undefined => {
    const wanted = `/${posix.relative(folder, file)}`.toLowerCase();
    return elements.find((each) =>
      `/${attribute(each, "Source")}`.replaceAll("\\", "/").toLowerCase().endsWith(wanted),
    );
  };
  const translations = siblings.filter((each) => each !== sourcePath && each !== path);
  const listed = translations.filter(listingOf);
  const isKeyed = (file: string): boolean =>
    listingOf(file)?.attributes.some((name) => /^\w+:Key$/.test(name)) ?? false;
  // An application that merges only its source loads the other cultures as it runs.
  const model =
    translations.length > 0
      ? listed.length * 2 > translations.length && listed.at(-1)
      : [sourcePath ?? ""].find(isKeyed);
  const element = model && !listingOf(path) ? listingOf(model) : undefined;
  const at = path.lastIndexOf(spelling);
  if (!model || !element || at < 0) return [];
  const modelSpelling = model.slice(at, model.length - (path.length - at - spelling.length));
  if (!/^[\w-]+$/.test(modelSpelling)) return [];
  const anySeparator = modelSpelling.replace(/[-_]/g, "[-_]");
  const copy = xml
    .slice(element.start, element.end)
    .replace(new RegExp(`(?<![a-z\\d])${anySeparator}(?![a-z\\d])`, "gi"), (found) =>
      found === modelSpelling ? spelling : context.culture,
    );
  // Of merged dictionaries the last wins, so the new one goes before its model and changes no default.
  const text = copy + leadOf(xml, element, lineEnd(xml) ?? "\n");
  return [{ start: element.start, end: element.start, text }];
}
