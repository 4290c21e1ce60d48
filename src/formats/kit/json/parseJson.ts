import { nestingLimit, refuseConflicts, tooDeep } from "../guards.ts";
import { partLimit, tooMany } from "../limits.ts";
import { blanksAfter } from "../lines.ts";
import { rememberParses } from "../rememberParses.ts";
import { commentsAbove, countBeside, wordsOf } from "./comments.ts";
import { type Comment, JsonScanner } from "./JsonScanner.ts";
import type { Container, JsonNode, Member, Segment } from "./node.ts";

export interface JsonFile {
  readonly text: string;
  /** Absent where the file has only white space and comments. */
  readonly root: Container | undefined;
}

/** Parses JSON with comments and trailing commas. */
export const parseJson: (text: string) => JsonFile = rememberParses(parse);

function parse(text: string): JsonFile {
  refuseConflicts(text);
  const scanner = new JsonScanner(text);
  scanner.skip();
  if (scanner.at === text.length) return { text, root: undefined };
  if (!opens(scanner)) scanner.expected("{ or [");
  const root = container(scanner, 1);
  scanner.skip();
  if (scanner.at < text.length) scanner.expected("the end of the file");
  return { text, root };
}

function opens({ text, at }: JsonScanner): boolean {
  return text[at] === "{" || text[at] === "[";
}

function container(scanner: JsonScanner, depth: number): Container {
  const { text, at: open } = scanner;
  if (depth > nestingLimit) scanner.fail(tooDeep, open);
  const [kind, close] = text[open] === "{" ? (["object", "}"] as const) : (["array", "]"] as const);
  const members: Member[] = [];
  scanner.at++;
  // Comments that were passed and belong to no member yet, and those of the member being read.
  let loose = scanner.skip();
  let own: readonly Comment[] = [];
  const claimBeside = (offset: number): number => {
    const count = loose.length > 0 ? countBeside(text, offset, loose) : 0;
    if (count === 0) return offset;
    own = own.concat(loose.slice(0, count));
    loose = loose.slice(count);
    return own.at(-1)?.end ?? offset;
  };
  const headEnd = claimBeside(open + 1);

  while (text[scanner.at] !== close) {
    const start = scanner.at;
    if (++scanner.values > partLimit) scanner.fail(tooMany("values"), start);
    own = loose.length > 0 ? commentsAbove(text, start, loose) : loose;
    const segment: Segment = kind === "array" ? members.length : key(scanner);
    const keyEnd = scanner.at;
    if (kind === "object") colon(scanner);
    const value: JsonNode = opens(scanner) ? container(scanner, depth + 1) : scanner.scalar();
    loose = scanner.skip();
    let end = claimBeside(value.end);
    const comma = text[scanner.at] === "," ? scanner.at++ : undefined;
    if (comma !== undefined) {
      loose = loose.length > 0 ? loose.concat(scanner.skip()) : scanner.skip();
      if (blanksAfter(text, end) === comma) end = claimBeside(comma + 1);
    } else if (text[scanner.at] !== close) {
      scanner.expected(`a comma or ${close}`);
    }
    members.push({
      segment,
      start,
      keyEnd,
      value,
      comma,
      end,
      comment: own.length > 0 ? wordsOf(text, own) : undefined,
    });
  }
  return { kind, start: open, end: ++scanner.at, headEnd, members };
}

function key(scanner: JsonScanner): string {
  return scanner.text[scanner.at] === '"' ? scanner.string() : scanner.expected("a key in double quotes");
}

function colon(scanner: JsonScanner): void {
  scanner.skip();
  if (scanner.text[scanner.at] !== ":") scanner.expected("a colon");
  scanner.at++;
  scanner.skip();
}
