import type { Cursor, Node, Syntax } from "../syntax.ts";
import { intervalChoice, positionChoices } from "./phpPlurals.ts";
import { type PipeDialect, readPipes } from "./pipes.ts";

const name = /(?<![\w:]):([A-Za-z]\w*)/y;
// `v:version` may be a placeholder, and `H:mm` is none. Both are kept, and neither is demanded of a person.
const joinedName = /:[A-Za-z]\w*/y;

const pipes: PipeDialect = {
  passed: [":count"],
  interval: /[{[][-\d*,. ]{1,40}[}\]]/y,
  choices(forms, rules) {
    if (forms.every(({ interval }) => !interval)) return positionChoices(forms, rules);
    // Laravel counts the forms with an interval among the positions, so none can be added between them.
    return forms.map((form) => (form.interval ? intervalChoice(form) : { label: form.label, from: [form.label] }));
  },
};

/** `:name`, which `:Name` and `:NAME` show in other letter cases, and the plurals of `trans_choice`. */
export const laravel: Syntax = {
  name: "laravel",
  evidence: /(?<![^\s"'(|>]):[A-Za-z]\w+(?![\w:])|\|\[\d+, ?(?:\d+|\*)\]/,
  starts: ":",
  reserved: "",
  opening: ":",
  replacesInsideWords: true,
  readWhole: (cursor: Cursor) => readPipes(cursor, pipes),
  read(cursor: Cursor): Node | undefined {
    const match = cursor.take(name);
    if (match) return { kind: "value", raw: match[0], argument: match[0].toLowerCase() };
    const raw = cursor.take(joinedName)?.[0];
    return raw ? { kind: "value", raw } : undefined;
  },
};
