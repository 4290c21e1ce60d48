import { type DotnetProject, projectOf } from "../../../dotnet/findDotnetProjects.ts";
import type { ResourceClass } from "../../../dotnet/resourceClasses.ts";
import type { Found } from "../Found.ts";
import { findListed, type ListedFunction } from "../listedFunctions.ts";
import { joined, spelled, unknown } from "../spelling.ts";
import { annotationsAreOn, findAnnotations } from "./annotations.ts";
import { languageTerms, localizedMembers, markOf } from "./declaredKeys.ts";
import type { ClassRead, CsharpFacts, Use } from "./facts.ts";
import { GeneratedClasses } from "./GeneratedClasses.ts";
import { keysOfLine, lineMethods, lineOf } from "./lexical.ts";
import { Localizers, localizerMethods, tagHelperCall, wholesaleMethods } from "./localizers.ts";
import { TypeIndex } from "./TypeIndex.ts";
import { Values } from "./Values.ts";
import { Wrappers } from "./Wrappers.ts";

interface Linked {
  readonly values: Values;
  readonly localizers: Localizers;
  readonly wrappers: Wrappers;
}

interface Solution {
  /** Those that may look a key up. */
  readonly files: readonly CsharpFacts[];
  /** The further files that declare a type of some name. */
  declaring(name: string): CsharpFacts[];
  readonly projects: readonly DotnetProject[];
  readonly classes: readonly ResourceClass[];
  readonly functions: readonly ListedFunction[];
}

/** Reads all files' facts together, since a key, its localizer and its type may each be in a different one. */
export function linkCsharp(solution: Solution, readsInMarkup: readonly ClassRead[], found: Found): void {
  const { files, declaring, projects, functions } = solution;
  const owners = new Map<string, DotnetProject | undefined>();
  const ownerOf = (file: string): DotnetProject | undefined =>
    (owners.has(file) ? owners : owners.set(file, projectOf(projects, file))).get(file);
  const values = new Values(new TypeIndex(files, declaring, ownerOf));
  const classes = new GeneratedClasses(solution.classes, projects, values.types);
  for (const read of [...files.flatMap((facts) => facts.classReads), ...readsInMarkup]) classes.add(read, found);
  const localizers = new Localizers(values, projects, files, classes);
  const uses = files.flatMap((facts) => facts.uses);
  const linked = { values, localizers, wrappers: new Wrappers(uses, values, localizers) };
  for (const use of uses) findUse(use, linked, found);

  const isOn = annotationsAreOn(files, ownerOf);
  for (const type of files.flatMap((facts) => facts.types)) {
    for (const { key, ...details } of [...languageTerms(type, values), ...localizedMembers(type, values)]) {
      found.add(spelled(key), details);
    }
    for (const attribute of [type, ...type.members].flatMap(({ attributes }) => attributes)) {
      const [listed, key] = [findListed(attribute.name, functions), attribute.arguments.get("0")];
      const place = { file: type.file, line: attribute.line };
      if (listed && key) found.add(joined([spelled(listed.prefix), values.spellings(key)]), place, attribute.source);
    }
    // DbLocalizationProvider has keys of its own for a model's annotations.
    if (!markOf(type, values)) findAnnotations(type, isOn(type.file), values, localizers, found);
  }
}

function findUse(use: Use, { values, localizers, wrappers }: Linked, found: Found): void {
  const { call, line, source, listed, scope } = use;
  const place = { file: scope.file, line };
  const built = lineMethods.has(call.name) ? lineOf(call, values) : undefined;
  if (built) {
    const { text, translations } = built;
    for (const { key, segments } of keysOfLine(built))
      found.add([key], { ...place, text, translations, segments }, source);
    return;
  }
  const direct = localizers.ofCall(call, scope);
  const known = direct?.catalog ? direct : (wrappers.ofUse(use) ?? direct);
  const isPlaced = known?.catalog !== undefined || known?.names !== undefined;
  const target = listed && !isPlaced ? {} : known;
  const [first, second] = call.arguments;
  if (!target && /^(Try)?FindResource$/.test(call.name) && first) {
    found.add(values.spellings(first), { ...place, isUnsure: true, via: { dictionaries: [] } }, source);
  }
  // Every call of a wrapper that is named like a localizer's own methods is seen, so it adds no doubt of its own.
  if (!target || (direct && localizerMethods.has(use.wrapper?.name ?? ""))) return;
  const details = { ...place, ...target };
  if (wholesaleMethods.has(call.name)) found.add(unknown, details, `${call.name}()`);
  else if (call.name === tagHelperCall && second) found.add(values.spellings(second), details, values.text(first));
  else if (call.name === "Plural" && direct) found.add(second ? values.spellings(second) : unknown, details, source);
  else {
    // An extension method takes its key before the dot: `"Title".Localized()`.
    const key = listed && call.of && (!first || values.text(call.of) !== undefined) ? call.of : first;
    if (key) found.add(joined([spelled(listed?.prefix ?? ""), values.spellings(key)]), details, source);
  }
}
