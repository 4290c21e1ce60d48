import type { Cursor, Node, Syntax } from "../syntax.ts";
import { intervalChoice, positionChoices, samplesOf } from "./phpPlurals.ts";
import { countOf, type PipeDialect, readPipes } from "./pipes.ts";

const name = /%[A-Za-z_][\w.-]{0,80}%/y;

const pipes: PipeDialect = {
  passed: ["%count%"],
  interval: /\{[-\d., ]{1,80}\}|[[\]] *(?:-Inf|-?[\d.]{1,20}) *, *(?:\+?Inf|-?[\d.]{1,20}) *[[\]]/y,
  escapedPipe: /\|\|/y,
  choices(forms, rules) {
    const plain = forms.filter(({ interval }) => !interval);
    const own = positionChoices(plain, rules) ?? plain.map(({ label }) => ({ label, from: [label] }));
    const intervals = forms.filter(({ interval }) => interval).map(intervalChoice);
    return [...intervals, ...own];
  },
  fault(forms, culture) {
    const needed = samplesOf(culture).length;
    if (forms.length >= needed || forms.some(({ interval }) => interval) || countOf(forms) !== "%count%")
      return undefined;
    return `has ${forms.length} plural forms, where Symfony needs ${needed} for ${culture}`;
  },
};

/** `%name%`, and the pipes and intervals of a text that is given `%count%`. */
export const symfony: Syntax = {
  name: "symfony",
  evidence: /(?<![\w%])%[a-z][a-zA-Z_]+%|\|[[\]]\d+, ?\+?Inf[[\]]/,
  starts: "%",
  reserved: "",
  readWhole: (cursor: Cursor) => readPipes(cursor, pipes),
  read(cursor: Cursor): Node | undefined {
    const raw = cursor.take(name)?.[0];
    return raw ? { kind: "value", raw, argument: raw } : undefined;
  },
};
