import picocolors from "picocolors";
import { withVisibleControls } from "../../wording/plain.ts";

// biome-ignore lint/suspicious/noControlCharactersInRegex: it begins with the escape character
const colourSequence = /(\x1b\[\d{1,2}m)/;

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

function write(stream: NodeJS.WriteStream, lines: string | readonly string[]): void {
  if (lines.length === 0) return;
  // Whatever a report forgot to escape is caught here. The odd parts are the sequences that set a colour.
  const parts = (typeof lines === "string" ? lines : lines.join("\n")).split(colourSequence);
  stream.write(`${parts.map((part, index) => (index % 2 ? part : withVisibleControls(part))).join("")}\n`);
}
