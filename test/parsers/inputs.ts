// Odd inputs, made from sound ones.
import { createContext, runInContext } from "node:vm";

/** Words, runs of white space, and single marks. */
const tokensOf = (text: string) => text.match(/\w+|\s+|./gsu) ?? [];

/** `before`, then `unit` repeated, then `after`. */
export interface Run {
  before: string;
  unit: string;
  after: string;
}

export const stretch = ({ before, unit, after }: Run, length: number) =>
  before + unit.repeat(Math.ceil(length / unit.length)) + after;

const usualFillers = [
  "\n",
  "a",
  "1",
  "\\",
  '"',
  "{",
  "[",
  "<a ",
  "<a>",
  "a ",
  "&",
  ".",
  "#\n",
  "/*",
  "//\n",
  "<!---->",
];

/** Long runs of a character or of up to six of the sample's tokens, at each place in it, closed and left open. */
export function* runsOf(samples: string[], fillers = usualFillers): Generator<Run> {
  const seen = new Set<string>();
  for (const sample of samples) yield* newRunsOf(sample, fillers, seen);
}

function* newRunsOf(sample: string, fillers: string[], seen: Set<string>): Generator<Run> {
  const tokens = tokensOf(sample);
  const isNew = (id: string) => !seen.has(id) && seen.add(id);
  const shape = (text: string) => text.replace(/\w+/g, "w");
  for (let at = 0; at <= tokens.length; at++) {
    const [before, after] = [tokens.slice(0, at).join(""), tokens.slice(at).join("")];
    const place = shape(tokens.slice(Math.max(0, at - 1), at + 1).join(""));
    yield { before, unit: " ", after };
    if (isNew(`fill ${place}`)) for (const unit of fillers) yield { before, unit, after };
    for (let count = 1; count <= 6 && at + count <= tokens.length; count++) {
      const unit = tokens.slice(at, at + count).join("");
      if (!isNew(`repeat ${shape(unit)}`)) continue;
      yield { before, unit, after };
      yield { before, unit, after: "" };
    }
  }
  for (const line of new Set(sample.match(/.*\n/g))) {
    const at = sample.indexOf(line);
    yield { before: sample.slice(0, at), unit: line, after: sample.slice(at) };
  }
}

const oddities = [..."\"'\\{}[]()<>&|:;=#%$@*!?,.-/ \t\r\n\0", "\uD800", "\u2028", "𝒳", "__proto__", "constructor"];

/** The sample with one to four tokens dropped, doubled, moved or replaced. `draw(n)` gives a number below `n`. */
export function mutate(sample: string, draw: (bound: number) => number): string {
  const tokens: string[] = tokensOf(sample);
  const anywhere = () => draw(tokens.length + 1);
  const changes = [
    () => tokens.splice(anywhere(), 1 + draw(3)),
    () => tokens.splice(anywhere(), draw(2), oddities[draw(oddities.length)]),
    () => tokens.splice(anywhere(), 0, ...tokens.splice(anywhere(), 1 + draw(6))),
    (from = anywhere()) => tokens.splice(anywhere(), 0, ...tokens.slice(from, from + 1 + draw(12))),
    () => tokens.splice(tokens.length - draw(Math.ceil(tokens.length / 4) + 1)),
  ];
  for (let count = 1 + draw(4); count > 0; count--) changes[draw(changes.length)]();
  return tokens.join("");
}

/** Throws where the action takes longer, even in the middle of a regular expression. */
export function within(timeout: number, action: () => void): void {
  context.action = action;
  runInContext("action()", context, { timeout });
}

const context = createContext({});
