import { extname } from "node:path";
import { CultureNames } from "../../../../config/CultureNames.ts";
import { SettingsError } from "../../../../config/SettingsError.ts";
import type { Catalog } from "../../../catalog/catalog.ts";
import type { Key } from "../../../catalog/key.ts";
import type { Problem } from "../../../catalog/problem.ts";
import type { Candidate } from "../../../discover/candidate.ts";
import { catalogOf } from "../../../discover/discoverCatalogs.ts";
import { emptyGroup } from "../../../discover/groupFiles.ts";
import { formatOf, matchResources } from "../../../discover/matchResources.ts";
import { cultureSlot, PathPattern } from "../../../discover/PathPattern.ts";
import type { Search } from "../../../discover/search.ts";
import { FileCache } from "../../../files/FileCache.ts";
import { type Format, FormatError } from "../../../formats/format.ts";
import { withLimits } from "../../../formats/kit/limits.ts";
import { formats } from "../../../formats/registry.ts";
import { readCatalog } from "../../../stores/files/readCatalog.ts";
import { spliceEntries } from "../../../stores/files/spliceEntries.ts";
import type { Project } from "../../project.ts";
import type { Target } from "./target.ts";
import { fitsLayout } from "./targetTemplates.ts";

/** The files of one template, which need not exist or be a resource of the project's. */
export async function fileTarget(
  { root, settings }: Project,
  source: Catalog,
  template: string,
  formatName: string | undefined,
): Promise<Target> {
  const resource = settings.resources?.find(({ path }) => new PathPattern(path).fitsTemplate(template));
  const { sourceCulture } = source;
  const own = { path: template, sourceCulture, format: formatName ?? resource?.format ?? formatFor(template) };
  const names = new CultureNames(settings, [...source.cultures.keys()]);
  const searchFor = (problems: Problem[]): Search => ({ root, names, cache: new FileCache(root), problems });
  const registration = formatOf(searchFor([]), own, emptyGroup(template));
  const format = withLimits(await registration.load());
  const neutral = registration.neutralLacks ? template.replace(registration.neutralLacks, "") : template;
  const shapes = new Map<string, boolean>();
  const holds = (key: Key): boolean => {
    const shape = key.map((segment, index) => (typeof segment === "number" ? 0 : `k${index}`));
    if (!shapes.has(shape.join())) shapes.set(shape.join(), holdsEntry(format, shape, "Text", sourceCulture));
    return shapes.get(shape.join()) === true;
  };
  return {
    id: template,
    async load(problems) {
      const matched = await matchResources(searchFor([]), [own]);
      const found = matched.find((each) => each.template.toLowerCase() === template.toLowerCase());
      const group = found ?? emptyGroup(template);
      if (!neutral.includes(cultureSlot) && !group.files.has(sourceCulture)) group.neutral ??= neutral;
      const candidate: Candidate = {
        ...group,
        format: registration,
        resource: own,
        foundBy: "settings",
        declarations: [],
      };
      const search = searchFor(problems);
      // Listed as targets, `en-GB` and its like cannot be taken for the source.
      const cultures = [...source.cultures.keys()];
      const files = await catalogOf(search, candidate, settings, cultures);
      return files && readCatalog(search, files);
    },
    keyPrefix: registration.keyPrefix,
    holdsEmpty: holdsEntry(format, ["key"], "", sourceCulture),
    // Two segments may mean something else in another format, such as a context in gettext.
    keepsShape: (key) =>
      holds(key) && (holds(["", "", ""]) || typeof key.at(-1) === "number" || extname(source.id) === extname(template)),
  };
}

function formatFor(template: string): string {
  const fitting = formats.filter(({ extensions }) => extensions.includes(extname(template).toLowerCase()));
  const general = fitting.filter((format) => !format.recognises);
  const [only] =
    [fitting, general, fitting.filter((format) => fitsLayout(template, format))].find(
      (choices) => choices.length === 1,
    ) ?? [];
  if (only) return only.name;
  const names = (fitting.length > 0 ? fitting : formats).map(({ name }) => name).join(", ");
  throw new SettingsError(`The format of ${template} is not clear. Give --format, as one of ${names}.`);
}

function holdsEntry(format: Format, key: Key, text: string, culture: string): boolean {
  try {
    const context = { culture, sourceCulture: culture, isSource: true, path: culture, order: [key] };
    return spliceEntries(format, "", [{ key, text, expected: undefined }], context).written.length > 0;
  } catch (error) {
    if (error instanceof FormatError) return false;
    throw error;
  }
}
