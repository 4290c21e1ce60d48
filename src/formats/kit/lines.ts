/** Finds the line of an offset. It resumes where it stopped, so a pass over a file in order is linear. */
export function lineCounter(text: string): (offset: number) => number {
  const mark = lineEnd(text) === "\r" ? "\r" : "\n";
  let line = 1;
  let start = 0;
  let next = text.indexOf(mark);
  return (offset) => {
    if (offset < start) [line, start, next] = [1, 0, text.indexOf(mark)];
    while (next !== -1 && next < offset) {
      line++;
      start = next + 1;
      next = text.indexOf(mark, start);
    }
    return line;
  };
}

export function lineAt(text: string, offset: number): number {
  return lineCounter(text)(offset);
}

/** The text's first line end. */
export function lineEnd(text: string): string | undefined {
  const feed = text.indexOf("\n");
  if (feed === -1) return text.includes("\r") ? "\r" : undefined;
  return text[feed - 1] === "\r" ? "\r\n" : "\n";
}

export function isBlank(text: string): boolean {
  return !/\S/.test(text);
}

export function isLineBreak(character: string | undefined): boolean {
  return character === "\n" || character === "\r";
}

/** Where the run of spaces and tabs that ends at the offset starts. */
export function blanksBefore(text: string, offset: number): number {
  let at = offset;
  while (text[at - 1] === " " || text[at - 1] === "\t") at--;
  return at;
}

/** Where the run of spaces and tabs that starts at the offset ends. */
export function blanksAfter(text: string, offset: number): number {
  let at = offset;
  while (text[at] === " " || text[at] === "\t") at++;
  return at;
}

/** The indentation of what stands at the offset, or `undefined` where it is not the first thing on its line. */
export function indentAt(text: string, offset: number): string | undefined {
  const start = blanksBefore(text, offset);
  return start === 0 || isLineBreak(text[start - 1]) ? text.slice(start, offset) : undefined;
}

/** Where the line end and indentation that lead up to the offset start. */
export function leadStart(text: string, offset: number): number {
  let at = blanksBefore(text, offset);
  if (text[at - 1] === "\n") at--;
  if (text[at - 1] === "\r") at--;
  return at;
}

/** Where the line that holds the offset ends, before its line break. */
export function endOfLine(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && !isLineBreak(text[at])) at++;
  return at;
}

/** Behind the line break that stands at the offset. */
export function pastLineBreak(text: string, offset: number): number {
  return offset + (text.startsWith("\r\n", offset) ? 2 : 1);
}

export interface Line {
  readonly start: number;
  /** Before the line break. */
  readonly end: number;
  readonly text: string;
  /** Counted from 1. */
  readonly number: number;
}

export function* linesOf(text: string): Generator<Line, void> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = endOfLine(text, start);
    yield { start, end, text: text.slice(start, end), number };
    start = pastLineBreak(text, end);
  }
}
