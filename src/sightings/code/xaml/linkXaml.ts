import type { ClassRead } from "../csharp/facts.ts";
import type { Found } from "../Found.ts";
import { spelled } from "../spelling.ts";
import type { XamlFacts } from "./readXaml.ts";

/** Adds the references to resources. Returns the reads of classes, which are linked along with those of C#. */
export function linkXaml(files: readonly XamlFacts[], found: Found): ClassRead[] {
  const definitions = new Map<string, string[]>();
  const strings = new Set<string>();
  for (const { file, defines } of files) {
    for (const { key, isString } of defines) {
      if (!definitions.get(key)?.push(file)) definitions.set(key, [file]);
      if (isString) strings.add(key);
    }
  }
  return files.flatMap(({ file, resources, members }) => {
    for (const { key, property, line } of resources) {
      // A culture's dictionary may hold fonts and arrays too.
      if (definitions.has(key) && !strings.has(key)) continue;
      // A theme's package defines resources too. One that is absent is a text if most that are named or used alike are.
      const kind = /^[^._]+[._]/.exec(key)?.[0] ?? property;
      found.add(spelled(key), {
        file,
        line,
        guess: `resource ${kind}`,
        via: { dictionaries: definitions.get(key) ?? [] },
      });
    }
    const scope = { file, namespace: "", usings: { namespaces: [], statics: [], aliases: new Map() } };
    return members.map(({ type, member, line }) => ({ type: { name: type, arguments: [], scope }, member, line }));
  });
}
