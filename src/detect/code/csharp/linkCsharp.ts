import { type DotnetProject, projectOf } from "../../dotnet/findDotnetProjects.ts";
import type { Found } from "../Found.ts";
import { unknown } from "../spelling.ts";
import { findAnnotations } from "./annotations.ts";
import { languageTerms, localizedMembers, markOf } from "./declaredKeys.ts";
import type { CsharpFacts, Use } from "./facts.ts";
import { keysOfLine, lineMethods, lineOf } from "./lexical.ts";
import { Localizers, wholesaleMethods } from "./localizers.ts";
import { TypeIndex } from "./TypeIndex.ts";
import { Values } from "./Values.ts";

/** Reads all files' facts together, since a key, its localizer and its type may each be in a different one. */
export function linkCsharp(files: readonly CsharpFacts[], projects: readonly DotnetProject[], found: Found): void {
  const owners = new Map(files.map(({ file }) => [file, projectOf(projects, file)]));
  const values = new Values(new TypeIndex(files, (file) => owners.get(file)));
  const localizers = new Localizers(values, projects, files);
  const isOn = files.some((facts) => facts.localizesAnnotations);
  for (const { file, uses, types } of files) {
    for (const use of uses) findUse(use, file, values, localizers, found);
    for (const type of types) {
      for (const each of [...languageTerms(type, values), ...localizedMembers(type, values)]) {
        found.sightings.push({ ...each, platform: "dotnet" });
      }
      // DbLocalizationProvider has keys of its own for a model's annotations.
      findAnnotations(type, isOn && !markOf(type, values), values, localizers, found);
    }
  }
}

function findUse(
  { call, line, source, isListed }: Use,
  file: string,
  values: Values,
  localizers: Localizers,
  found: Found,
): void {
  const place = { file, line, platform: "dotnet" } as const;
  const built = lineMethods.has(call.name) ? lineOf(call, values) : undefined;
  if (built) {
    found.add(keysOfLine(built), { ...place, text: built.text, inlined: built.inlined }, source);
    return;
  }
  const known = localizers.ofCall(call, file);
  const target = isListed && !known?.catalog ? {} : known;
  const [key] = call.arguments;
  if (target && wholesaleMethods.has(call.name)) found.add(unknown, { ...place, ...target }, `${call.name}()`);
  else if (target && key) found.add(values.spellings(key), { ...place, ...target }, source);
}
