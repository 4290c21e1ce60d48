import picocolors from "picocolors";

export type Colors = ReturnType<typeof picocolors.createColors>;

export function printResult(lines: string | readonly string[]): void {
  write(process.stdout, lines);
}

export function printNote(lines: string | readonly string[]): void {
  write(process.stderr, lines);
}

export function printJson(value: unknown): void {
  printResult(JSON.stringify(value, null, 2));
}

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  return picocolors.createColors(!process.env.NO_COLOR && isTerminal(stream));
}

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

/** A user's text on one line, with no control character to move the cursor or to start a CI runner's command. */
export function plain(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]|^(?=\s*::)|#(?=#(?:vso)?\[)/gu, (found) => {
    const named = { "": "\\", "#": "#\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" }[found];
    return named ?? `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

export function count(number: number, noun: string): string {
  return `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;
}

export function grouped(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

function write(stream: NodeJS.WriteStream, lines: string | readonly string[]): void {
  if (lines.length > 0) stream.write(`${typeof lines === "string" ? lines : lines.join("\n")}\n`);
}
