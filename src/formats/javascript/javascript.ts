import type { Change, Entry } from "../../catalog/entry.ts";
import type { EditContext, EditResult, Format, ReadContext } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { i18nextV3Plurals } from "../kit/i18nextV3.ts";
import { isBlank } from "../kit/lines.ts";
import { editLiterals } from "../kit/literals/editLiterals.ts";
import { readLiterals } from "../kit/literals/readLiterals.ts";
import { nestedPluralsIn } from "../kit/nestedPlurals.ts";
import { readSourceFile } from "../kit/readSourceFile.ts";
import { editAsNew } from "../kit/records/insertRecords.ts";
import { suffixPlurals } from "../kit/suffixPlurals.ts";
import { parsePlaced, sourceOf, targetOf } from "./cultureModules.ts";
import { emptyModule } from "./newModule.ts";
import { notationOf } from "./notation.ts";
import { relatedModules, unlistedModules } from "./relatedModules.ts";

/** A TypeScript or JavaScript module that exports an object. It is parsed, never run. */
export const javascript: Format = {
  plurals: suffixPlurals,
  pluralsIn: (source, targetKeys, sourceCulture) =>
    i18nextV3Plurals(source, targetKeys, sourceCulture) ?? nestedPluralsIn(source, targetKeys),
  read,
  edit,
  related: relatedModules,
  unlisted: unlistedModules,
};

function read(text: string, context: ReadContext): Entry[] {
  if (isBlank(text)) return [];
  const source = sourceOf(context);
  const twin = readSourceFile(context, (code) => parsePlaced(code, source, source));
  return readLiterals(parsePlaced(text, targetOf(context), source), twin);
}

function edit(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const source = sourceOf(context);
  const model = parseModel(context.model, (code) => parsePlaced(code, source, source));
  const editFile = (code: string): EditResult => {
    const file = parsePlaced(code, targetOf(context), source);
    return editLiterals({ file, model, notation: notationOf(file, model, context), order: context.order }, changes);
  };
  return isBlank(text) ? editAsNew(text, emptyModule(model, context), editFile) : editFile(text);
}
