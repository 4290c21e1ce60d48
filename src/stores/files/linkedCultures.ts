import { lstatSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Problem } from "../../catalog/problem.ts";
import type { CatalogFiles } from "../../discover/catalogFiles.ts";
import { consultFile } from "../../files/consulted.ts";

interface Name {
  readonly culture: string;
  readonly path: string;
  readonly isSymbolic: boolean;
}

/**
 * Projects link `nb.json` to `no.json` to give two cultures the same texts. Such a file is filled once, as the source
 * if it is that, and else as the culture that the others link to. The others are left out, with a warning.
 */
export function withoutLinkedCultures(root: string, files: CatalogFiles, problems: Problem[]): CatalogFiles {
  const source = files.neutral === undefined ? [] : [[files.sourceCulture, files.neutral] as const];
  const namesByFile = new Map<string, Name[]>();
  for (const [culture, path] of [...source, ...files.paths]) {
    const { id, isSymbolic } = identityOf(join(root, path));
    if (id) namesByFile.set(id, [...(namesByFile.get(id) ?? []), { culture, path, isSymbolic }]);
  }
  const linked = new Set<string>();
  for (const names of namesByFile.values()) {
    const owner =
      names.find(({ culture }) => culture === files.sourceCulture) ??
      names.find(({ culture, isSymbolic }) => !isSymbolic && files.targetCultures.includes(culture)) ??
      names.find(({ culture }) => files.targetCultures.includes(culture));
    for (const { culture, path } of names) {
      // Cultures that have one path share a file by design, as the columns of a table do.
      if (!owner || path === owner.path || culture === owner.culture) continue;
      linked.add(culture);
      const message = `Skipped: it is the same file as ${owner.path}, through a link. For texts of its own, make it a copy.`;
      problems.push({ severity: "warning", code: "duplicate-culture", file: path, culture, message });
    }
  }
  if (linked.size === 0) return files;
  return {
    ...files,
    paths: new Map([...files.paths].filter(([culture]) => !linked.has(culture))),
    targetCultures: files.targetCultures.filter((culture) => !linked.has(culture)),
  };
}

function identityOf(path: string): { id?: string; isSymbolic: boolean } {
  try {
    // Windows has file numbers that a double cannot tell apart.
    const own = consultFile(path, () => lstatSync(path, { bigint: true }));
    const { dev, ino } = own.isSymbolicLink() ? statSync(path, { bigint: true }) : own;
    // Some network drives give every file the number 0.
    return { id: ino === 0n ? undefined : `${dev} ${ino}`, isSymbolic: own.isSymbolicLink() };
  } catch {
    // Reading it names the cause.
    return { isSymbolic: false };
  }
}
