import type { Change } from "../../catalog/entry.ts";
import type { EditContext, EditResult, Format } from "../format.ts";
import { parseModel } from "../kit/guards.ts";
import { isBlank } from "../kit/lines.ts";
import { editLiterals } from "../kit/literals/editLiterals.ts";
import type { Notation } from "../kit/literals/LiteralComposer.ts";
import { allMembers, type LiteralFile, usualQuote } from "../kit/literals/literal.ts";
import { readLiterals } from "../kit/literals/readLiterals.ts";
import { readSourceFile } from "../kit/readSourceFile.ts";
import { editAsNew } from "../kit/records/insertRecords.ts";
import { parsePhp } from "./parsePhp.ts";
import { quotePhp } from "./phpStrings.ts";

/** A PHP file that returns an array, as Laravel's do. It is parsed, never run. */
export const php: Format = {
  read: (text, context) => (isBlank(text) ? [] : readLiterals(parsePhp(text), readSourceFile(context, parsePhp))),
  edit,
};

function edit(text: string, changes: readonly Change[], { model: modelText, order }: EditContext): EditResult {
  const model = parseModel(modelText, parsePhp);
  const isBroken = (change: Change): boolean => ![...change.key, change.text].join(" ").isWellFormed();
  const editFile = (code: string): EditResult => {
    const file = parsePhp(code);
    const notation = notationOf(file.root.members.length > 0 ? file : (model ?? file), model);
    const { edits, refused } = editLiterals(
      { file, model, notation, order },
      changes.filter((change) => !isBroken(change)),
    );
    const broken = changes.filter(isBroken).map(({ key }) => ({ key, reason: "The text holds half a character." }));
    return { edits, refused: [...broken, ...refused] };
  };
  return isBlank(text) ? editAsNew(text, withoutTexts(model), editFile) : editFile(text);
}

function withoutTexts(model: LiteralFile | undefined): string {
  if (!model) return "<?php\n\nreturn [];\n";
  const { text, root } = model;
  return text.slice(0, root.start) + (text[root.start] === "[" ? "[]" : "array()") + text.slice(root.end);
}

function notationOf(sample: LiteralFile, model: LiteralFile | undefined): Notation {
  const { text, root } = sample;
  const quote = usualQuote(sample) ?? "'";
  const keyQuote = [...allMembers(root)].map(({ start }) => text.charAt(start)).find((each) => /["']/.test(each));
  return {
    arrow: " => ",
    brackets: () => (text[root.start] === "[" ? ["[", "]"] : ["array(", ")"]),
    key: (name, twin) =>
      twin && model?.text.slice(twin.start, twin.keyEnd) === name ? name : quotePhp(name, keyQuote ?? quote),
    text: (words) => quotePhp(words, quote),
  };
}
