import { type DotnetProject, projectOf } from "../../../dotnet/findDotnetProjects.ts";
import type { Found } from "../Found.ts";
import { spelled, unknown } from "../spelling.ts";
import { annotationsAreOn, findAnnotations } from "./annotations.ts";
import { languageTerms, localizedMembers, markOf } from "./declaredKeys.ts";
import type { CsharpFacts, Use } from "./facts.ts";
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

/**
 * Reads all files' facts together, since a key, its localizer and its type may each be in a different one.
 * `declaring` gives the further files that declare a type of some name.
 */
export function linkCsharp(
  files: readonly CsharpFacts[],
  declaring: (name: string) => CsharpFacts[],
  projects: readonly DotnetProject[],
  found: Found,
): void {
  const owners = new Map<string, DotnetProject | undefined>();
  const ownerOf = (file: string): DotnetProject | undefined =>
    (owners.has(file) ? owners : owners.set(file, projectOf(projects, file))).get(file);
  const values = new Values(new TypeIndex(files, declaring, ownerOf));
  const localizers = new Localizers(values, projects, files);
  const uses = files.flatMap((facts) => facts.uses);
  const linked = { values, localizers, wrappers: new Wrappers(uses, values, localizers) };
  for (const use of uses) findUse(use, linked, found);

  const isOn = annotationsAreOn(files, ownerOf);
  for (const type of files.flatMap((facts) => facts.types)) {
    for (const { key, ...details } of [...languageTerms(type, values), ...localizedMembers(type, values)]) {
      found.add(spelled(key), details);
    }
    // DbLocalizationProvider has keys of its own for a model's annotations.
    if (!markOf(type, values)) findAnnotations(type, isOn(type.file), values, localizers, found);
  }
}

function findUse(use: Use, { values, localizers, wrappers }: Linked, found: Found): void {
  const { call, line, source, isListed, scope } = use;
  const place = { file: scope.file, line };
  const built = lineMethods.has(call.name) ? lineOf(call, values) : undefined;
  if (built) {
    const { text, translations } = built;
    for (const { key, segments } of keysOfLine(built))
      found.add([key], { ...place, text, translations, segments }, source);
    return;
  }
  const direct = localizers.ofCall(call, scope.file);
  const known = direct?.catalog ? direct : (wrappers.ofUse(use) ?? direct);
  const target = isListed && !known?.catalog ? {} : known;
  // Every call of a wrapper that is named like a localizer's own methods is seen, so it adds no doubt of its own.
  if (!target || (direct && localizerMethods.has(use.wrapper?.name ?? ""))) return;
  const [first, second] = call.arguments;
  const details = { ...place, ...target };
  if (wholesaleMethods.has(call.name)) found.add(unknown, details, `${call.name}()`);
  else if (call.name === tagHelperCall && second) found.add(values.spellings(second), details, values.text(first));
  else if (first) found.add(values.spellings(first), details, source);
}
