import { readFileSync } from "node:fs";
import { needs, prints } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";
import { run } from "./readers.ts";

// Debian keeps Qt's tools off the path.
const qtFolder = ["", "/usr/lib/qt6/bin/"].find((folder) =>
  prints(`${folder}lrelease`, ["-version"], /lrelease version/),
);

export const hasPhp = needs("PHP", prints("php", ["--version"], /^PHP/));
export const hasQt = needs("Qt's lrelease", qtFolder !== undefined);

/** Saves each text as a file of this kind, and gives the paths. */
export function saved(texts: readonly string[], extension: string) {
  const folder = scratch(Object.fromEntries(texts.map((text, index) => [`${index}${extension}`, text])));
  return texts.map((_, index) => folder.path(`${index}${extension}`));
}

export function readWithPhp(paths: readonly string[]): unknown[] {
  return JSON.parse(
    run("php", "-n", "-r", "echo json_encode(array_map(fn ($f) => require $f, array_slice($argv, 1)));", ...paths),
  );
}

export function readWithPlistlib(paths: readonly string[]): unknown[] {
  const program = "import json, plistlib, sys; print(json.dumps([plistlib.load(open(f, 'rb')) for f in sys.argv[1:]]))";
  return JSON.parse(run("python3", "-c", program, ...paths));
}

/** Compiles each file with `lrelease`, and gives what the `.qm` holds. */
export function compileWithQt(paths: readonly string[]) {
  run(`${qtFolder}lrelease`, "-silent", ...paths);
  return paths.map((path) => readQm(readFileSync(path.replace(/ts$/, "qm"))));
}

/** A `.qm` is a list of tagged blocks, and so is each of its messages. */
function readQm(bytes: Buffer) {
  const blocks = new Map<number, Buffer>();
  for (let at = 16; at < bytes.length; at += 5 + bytes.readUInt32BE(at + 1)) {
    blocks.set(bytes[at] ?? 0, bytes.subarray(at + 5, at + 5 + bytes.readUInt32BE(at + 1)));
  }
  const texts: Record<string, string[]> = {};
  const block = blocks.get(0x69) ?? Buffer.alloc(0);
  let [forms, names]: [string[], Record<number, string>] = [[], {}];
  for (let at = 0; at < block.length; ) {
    const tag = block[at++] ?? 0;
    if (tag === 1) {
      texts[`${names[7]}.${names[6]}`] = forms;
      [forms, names] = [[], {}];
      continue;
    }
    const field = Buffer.from(block.subarray(at + 4, at + 4 + Math.max(0, block.readInt32BE(at))));
    at += 4 + field.length;
    if (tag === 3) forms.push(field.swap16().toString("utf16le"));
    else names[tag] = field.toString();
  }
  return { texts, formOf: (n: number) => chooseForm([...(blocks.get(0x88) ?? [])], n) };
}

/** The plural rules are a bytecode of comparisons, joined by and (0xFD), or (0xFE) and "next form" (0xFF). */
function chooseForm(code: number[], n: number) {
  if (code.length === 0) return 0;
  const split = (bytes: number[], mark: number) =>
    bytes
      .join()
      .split(`,${mark},`)
      .map((part) => part.split(",").map(Number));
  const holds = ([operation = 0, low = 0, high = 0]: number[]) => {
    const value = operation & 0x10 ? n % 10 : operation & 0x20 ? n % 100 : n;
    return (
      [value === low, value < low, value <= low, value >= low && value <= high][(operation & 7) - 1] !==
      Boolean(operation & 8)
    );
  };
  const rules = split(code, 0xff);
  const index = rules.findIndex((rule) => split(rule, 0xfe).some((clause) => split(clause, 0xfd).every(holds)));
  return index === -1 ? rules.length : index;
}
