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

function write(stream: NodeJS.WriteStream, lines: string | readonly string[]): void {
  if (lines.length > 0) stream.write(`${typeof lines === "string" ? lines : lines.join("\n")}\n`);
}
