import { posix } from "node:path";
import type { EditContext, RelatedUpdate } from "../format.ts";
import { noWish } from "../kit/json/wishes.ts";
import { isBlank, lineAt } from "../kit/lines.ts";
import { filesIn, findListings, foldersAbove, type Listing } from "../kit/listings.ts";
import { lineIndent } from "../kit/literals/editLiterals.ts";
import { LiteralComposer } from "../kit/literals/LiteralComposer.ts";
import { spellingIn } from "../kit/spellings.ts";
import {
  fileAt,
  inCulture,
  moduleExtension,
  namesCulture,
  parsePlaced,
  readPlaced,
  resolved,
  sourceOf,
  targetOf,
} from "./cultureModules.ts";
import { codeCopier, emptyModule } from "./newModule.ts";
import { notationOf } from "./notation.ts";
import type { Import, Module } from "./parseModule.ts";

/**
 * A new module must not import one that does not exist, and is of no use unless its culture's index imports it. So
 * each of those that is absent is created without texts, for its own catalog to fill.
 */
export function relatedModules(context: EditContext, isNew: boolean): RelatedUpdate[] {
  if (!isNew) return [];
  const source = sourceOf(context);
  const paths = new Set([source.path, ...indexesOf(context).map(({ path }) => path)]);
  const updates: RelatedUpdate[] = [];
  for (const path of paths) {
    const model = readPlaced(context.files, { ...source, path }, source);
    if (!model) continue;
    for (const each of model.imports) {
      const file = importedFile(path, each, context);
      if (file && namesCulture(file, source.spelling)) paths.add(file);
    }
    const twin = contextFor(path, context);
    if (twin.path === context.path || fileAt(context.files, twin.path)) continue;
    updates.push({
      path: twin.path,
      edit: (text) => (isBlank(text) ? [{ start: 0, end: text.length, text: withoutTexts(model, twin) }] : []),
    });
  }
  return updates;
}

/** The culture's index where it lacks the new module, and the code that lists the other cultures. */
export function unlistedModules(context: EditContext): Listing[] {
  const source = sourceOf(context);
  const indexes = indexesOf(context).map((index) => ({ ...index, twin: contextFor(index.path, context) }));
  const inIndexes = indexes.flatMap(({ path, module, entry, twin }): Listing[] => {
    const own = readPlaced(context.files, targetOf(twin), source);
    if (!own || own.imports.some((each) => importedFile(twin.path, each, context) === context.path)) return [];
    const { text } = module;
    const copy = codeCopier(module, { ...source, path }, twin);
    const added = copy(text.lastIndexOf("\n", entry.start) + 1, entry.end + 1).trim();
    const message = `It does not import the new ${context.path}. Add: ${added}, and use it as ${path} does.`;
    return [{ file: twin.path, line: lineAt(own.text, own.imports.at(-1)?.start ?? 0), message }];
  });
  const listers = filesIn(context.files, foldersAbove(context.path ?? ""), /\.(?:[cm]?[jt]sx?|vue|svelte)$/).filter(
    (file) =>
      ![source.path, ...(context.siblings ?? [])].some((each) => namesCulture(file, spellingIn(each, context) ?? "/")),
  );
  return [
    ...inIndexes,
    ...[context, ...indexes.map(({ twin }) => twin)].flatMap((each) => findListings(listers, each)),
  ];
}

/** The source culture's modules that import the catalog's source: `en/index.ts`, or `en.ts` beside `en/`. */
function indexesOf(context: EditContext): { path: string; module: Module; entry: Import }[] {
  const source = sourceOf(context);
  const folders = foldersAbove(source.path).filter((folder) => namesCulture(folder, source.spelling));
  const stems = folders.flatMap((folder) => [folder, posix.join(folder, "index")]);
  return [...new Set(stems.flatMap((stem) => fileAt(context.files, stem) ?? []))].flatMap((path) => {
    const module = moduleExtension.test(path) ? readPlaced(context.files, { ...source, path }, source) : undefined;
    const entry = module?.imports.find((each) => importedFile(path, each, context) === source.path);
    return module && entry ? [{ path, module, entry }] : [];
  });
}

function importedFile(path: string, { specifier, isType }: Import, { files }: EditContext): string | undefined {
  const named = isType ? undefined : resolved({ path, spelling: "" }, specifier);
  return named && fileAt(files, named);
}

/** The context of a write to the same culture in the catalog of another source file. */
function contextFor(sourcePath: string, context: EditContext): EditContext & { path: string } {
  const pathFor = (spelling: string): string => inCulture(sourcePath, sourceOf(context).spelling, spelling);
  const siblings = (context.siblings ?? []).flatMap((each) => spellingIn(each, context) ?? []).map(pathFor);
  return { ...context, sourcePath, siblings, path: pathFor(targetOf(context).spelling), order: [] };
}

function withoutTexts(model: Module, context: EditContext): string {
  const file = parsePlaced(emptyModule(model, context), targetOf(context), sourceOf(context));
  const { text, root } = file;
  if (root.members.length > 0) return text;
  const composer = new LiteralComposer(file, model, notationOf(file, model, context));
  return (
    text.slice(0, root.start) +
    composer.value(noWish(), model.root, lineIndent(text, root.start)) +
    text.slice(root.end)
  );
}
