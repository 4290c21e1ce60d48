import { posix } from "node:path";
import { applyEdits } from "../applyEdits.ts";
import type { Edit, EditContext } from "../format.ts";
import { lineEnd } from "../kit/lines.ts";
import { lineIndent } from "../kit/literals/editLiterals.ts";
import { allMembers, isSpread, type Span } from "../kit/literals/literal.ts";
import { renameFor, spellingIn } from "../kit/spellings.ts";
import {
  fileAt,
  inCulture,
  namesCulture,
  type Placed,
  readPlaced,
  resolved,
  sourceOf,
  targetOf,
} from "./cultureModules.ts";
import type { Module } from "./parseModule.ts";

/** Gives a stretch of a module's code as the target's module needs it: with its own names, and its own imports. */
export function codeCopier(module: Module, from: Placed, context: EditContext): (start: number, end: number) => string {
  const target = targetOf(context);
  const edits: Edit[] = [];
  const unchanged = new Set<string>();
  for (const { start, end, specifier, names, isType } of module.imports) {
    const path = resolved(from, specifier);
    const own =
      path !== undefined && !isType && hasTwin(path, from, context)
        ? inCulture(path, from.spelling, target.spelling)
        : undefined;
    if (own === undefined) for (const name of names) unchanged.add(name);
    const wanted = own ?? path;
    if (wanted === undefined || wanted === resolved(target, specifier)) continue;
    const relative = posix.relative(`/${posix.dirname(target.path)}`, `/${posix.dirname(wanted)}`);
    edits.push({
      start,
      end,
      text: `${relative.startsWith("..") ? "" : "./"}${posix.join(relative, posix.basename(wanted))}`,
    });
  }
  for (const { start, end, name, prefix } of module.uses) {
    const renamed = unchanged.has(name) ? name : renameFor(name, from.spelling, target.spelling);
    if (!module.names.has(renamed)) edits.push({ start, end, text: prefix + renamed });
  }
  return (start, end) =>
    applyEdits(
      module.text.slice(start, end),
      edits
        .filter((edit) => isWithin(edit, { start, end }))
        .map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
    );
}

const isWithin = (inner: Span, outer: Span): boolean => inner.start >= outer.start && inner.end <= outer.end;

/** True for an import of which the target culture has its own version, or will get one. */
function hasTwin(path: string, from: Placed, context: EditContext): boolean {
  if (!namesCulture(path, from.spelling)) return false;
  if (fileAt(context.files, inCulture(path, from.spelling, targetOf(context).spelling))) return true;
  const file = fileAt(context.files, path);
  return file !== undefined && readPlaced(context.files, { ...from, path: file }, sourceOf(context)) !== undefined;
}

/**
 * A module that has no texts yet. Its code is that of another translation where that can be taken over, since there the
 * object is typed as a translation, or falls back to the source. Otherwise it is the source's.
 */
export function emptyModule(model: Module | undefined, context: EditContext): string {
  if (!model) return /\.cjs$/.test(context.path ?? "") ? "module.exports = {};\n" : "export default {};\n";
  const source = sourceOf(context);
  const sibling = usesNames(model).length === 0 ? plainSibling(context) : undefined;
  const { module, placed } = sibling ?? { module: model, placed: source };
  const { text, root, codeStart } = module;
  const copy = codeCopier(module, placed, context);
  const lead = (lineEnd(text) ?? "\n") + lineIndent(text, root.members[0]?.start ?? 0);
  const fallbacks = root.members.filter((member) => isSpread(member) && member.value.kind === "fallback");
  const spreads = fallbacks.map(({ start, value }) => lead + copy(start, value.end)).join(",");
  const content = spreads && `${spreads}${root.members.at(-1)?.comma === undefined ? "" : ","}${lineEnd(text) ?? "\n"}`;
  // A translation's heading names its language and its authors.
  return `${model.text.slice(0, model.codeStart)}${copy(codeStart, root.start)}{${content}}${copy(root.end, text.length)}`;
}

function usesNames({ uses, root }: Module): Span[] {
  return uses.filter((use) => isWithin(use, root));
}

/** A translation that has no code of its own language: it declares only its object, and imports only types and the source. */
function plainSibling(context: EditContext): { module: Module; placed: Placed } | undefined {
  const source = sourceOf(context);
  for (const path of (context.siblings ?? [])
    .filter((each) => each !== source.path && each !== context.path)
    .slice(0, 3)) {
    const placed = { path, spelling: spellingIn(path, context) ?? "" };
    const module = placed.spelling ? readPlaced(context.files, placed, source) : undefined;
    if (!module) continue;
    const fallbacks = module.root.members.filter((member) => isSpread(member) && member.value.kind === "fallback");
    const imported = module.imports.flatMap(({ names }) => names);
    const isPlain =
      module.names.size - imported.length <= 1 &&
      module.imports.every(({ specifier }) => !namesCulture(specifier, placed.spelling)) &&
      usesNames(module).length === fallbacks.length &&
      [...allMembers(module.root)].filter(isSpread).length === fallbacks.length;
    if (isPlain) return { module, placed };
  }
  return undefined;
}
