import type { Placeholder } from "../segment.ts";
import type { Cursor, Node, Syntax } from "../syntax.ts";
import { readBraces } from "./braces.ts";
import { type PipeDialect, readPipes } from "./pipes.ts";

const quotedLink = /(@(?:\.[A-Za-z]+)?:)(?:\{ *'([^'{}]+)' *\}|\(([\w.-]+)\)|(\{ *\w+ *\}))/y;
const bareLink = /(@(?:\.[A-Za-z]+)?:)([\w-]+(?:\.[\w-]+)*)/y;
// At run time a bare key runs on to the next space or bracket, and would take in a full stop that follows it.
const endOfBareLink = /^(?:[ ()]|$)/;

// vue-i18n picks a form by how many the text has, in every language. Other rules are code, which locsync cannot see.
const samplesByCount: Readonly<Record<number, readonly number[]>> = { 2: [1, 5], 3: [0, 1, 5] };

const pipes: PipeDialect = {
  passed: ["{n}", "{count}"],
  choices: (forms) =>
    forms.map(({ label }, index) => ({ label, from: [label], sample: samplesByCount[forms.length]?.[index] })),
};

/** Matches a text that version 9 and later would refuse, as version 8 did not. */
export const bareAtSign: RegExp = /@(?!(?:\.[A-Za-z]+)?:|[^'{}]{0,40}' *\})/;

/** vue-i18n 9 and later: `{name}`, `@:links`, forms between pipes, and `{'@'}` for a sign of the syntax. */
export const vueI18n: Syntax = {
  name: "vue-i18n",
  evidence:
    /\{'[@|{}$]'\}|(?<!\w)@(?:\.[a-z]+)?:[\w({]|\{(?:n|count)\}[^|{}]{0,200} \| | \| [^|{}]{0,200}\{(?:n|count)\}/,
  starts: "{}@%",
  reserved: "{}@",
  isAlwaysCompiled: true,
  readWhole: (cursor: Cursor) => readPipes(cursor, pipes),
  read(cursor: Cursor): Node | undefined {
    // As a word, it leaves an e-mail address in one piece.
    if (cursor.take(/\{'@'\}/y)) return "@";
    return readLink(cursor) ?? readBraces(cursor);
  },
  escape: (words: string): string => words.replace(/[@|{}]/g, "{'$&'}"),
};

function readLink(cursor: Cursor): Placeholder | undefined {
  const quoted = cursor.take(quotedLink);
  const match = quoted ?? cursor.take(bareLink);
  if (!match) return undefined;
  const [raw, head] = match;
  const key = match[2] ?? match[3];
  const link = { kind: "value", raw, reference: `@:${key ?? match[4]}`, inner: [] } as const;
  if (key === undefined) return link;
  return { ...link, portable: `${head}{'${key}'}`, ...(!quoted && { followedBy: endOfBareLink }) };
}
