import { groupBy } from "../../../catalog/groupBy.ts";
import type { ClassRead } from "../csharp/facts.ts";
import type { Found } from "../Found.ts";
import { spelled } from "../spelling.ts";
import type { XamlFacts } from "./readXaml.ts";

/** Adds the references to resources. Returns the reads of classes, which are linked along with those of C#. */
export function linkXaml(files: readonly XamlFacts[], found: Found): ClassRead[] {
  const definitions = groupBy(
    files.flatMap(({ file, defines }) => defines.map((each) => ({ ...each, file }))),
    ({ key }) => key,
  );
  return files.flatMap(({ file, resources, members }) => {
    for (const { key, property, line } of resources) {
      const defined = definitions.get(key) ?? [];
      // A culture's dictionary may hold fonts and arrays too.
      if (defined.length > 0 && !defined.some(({ isString }) => isString)) continue;
      // A theme's package defines resources too. One that is absent is a text if most that are named or used alike are.
      const kind = /^[^._]+[._]/.exec(key)?.[0] ?? property;
      found.add(spelled(key), {
        file,
        line,
        guess: `resource ${kind}`,
        via: { dictionaries: defined.map((each) => each.file) },
      });
    }
    const scope = { file, namespace: "", usings: { namespaces: [], statics: [], aliases: new Map() } };
    return members.map(({ type, member, line }) => ({ type: { name: type, arguments: [], scope }, member, line }));
  });
}
