import { execFileSync } from "node:child_process";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { exportTexts } from "../../../src/operations/exchange/exportTexts.ts";
import { importTexts } from "../../../src/operations/exchange/importTexts.ts";
import { needs, prints } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";

const texts = ["=1+1", "+SUM(1,2)", "-1", "@A1", "007", "1.10", "1/2", "50%", "May 1", "True", 'Größe; "x"', " a\nb "];

describe.runIf(needs("Gnumeric", prints("ssconvert", ["--version"], /ssconvert/)))("a real spreadsheet", () => {
  it.each([
    ["separator=,", "UTF-8"],
    ["separator=;", "WINDOWS-1252"],
    ["separator=;", "UTF-16"],
  ])("sees only text in an export, and saves it unchanged with %s in %s", async (separator, charset) => {
    const entries = Object.fromEntries(texts.map((text) => [text, text]));
    const app = scratch({ "locales/en.json": entries, "locales/de.json": entries });
    const ssconvert = (...args: string[]) => execFileSync("ssconvert", args, { cwd: app.root, stdio: "pipe" });
    await exportTexts({ cwd: app.root, out: "de.csv" });
    ssconvert("de.csv", "book.gnumeric");
    const book = gunzipSync(Buffer.from(app.snapshot()["book.gnumeric"], "latin1")).toString();
    const cells = book.match(/<gnm:Cell [^>]*>/g);
    expect(cells.length).toBeGreaterThan(texts.length * 6);
    expect(cells.filter((cell) => !cell.includes('ValueType="60"'))).toEqual([]);

    ssconvert("-T", "Gnumeric_stf:stf_assistant", "-O", `${separator} charset=${charset}`, "book.gnumeric", "back.csv");
    const report = await importTexts({ cwd: app.root, files: ["back.csv"] });
    expect(report).toMatchObject({ imported: [], unchanged: texts.length });
  });
});
