import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SettingsError } from "../../config/SettingsError.ts";
import type { Problem } from "../catalog/problem.ts";
import { describeFileError, errorCode } from "../files/fileError.ts";
import { readTextFile, type TextFile } from "../files/readTextFile.ts";
import { replaceFile } from "../files/replaceFile.ts";
import { FormatError } from "../formats/format.ts";
import type { Ledger } from "./Ledger.ts";
import { formatLedger, parseLedger } from "./ledgerText.ts";

export const ledgerName = "translator.lock";
const largestMegabytes = 400;

/** The ledger on disk. */
export class LedgerFile {
  readonly ledger: Ledger;
  readonly isTidy: boolean;
  readonly #root: string;
  #stored: Pick<TextFile, "bytes" | "text"> | undefined;

  constructor(root: string) {
    this.#root = root;
    try {
      this.#stored = readTextFile(join(root, ledgerName), largestMegabytes);
      ({ ledger: this.ledger, isTidy: this.isTidy } = parseLedger(this.#stored?.text ?? ""));
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      // Going on without it would replace it, and turn every machine text into a person's.
      throw new SettingsError(`${ledgerName}: ${error.message}`);
    }
  }

  /** False where another run, or git, has replaced the file since it was read. */
  isCurrent(): boolean {
    try {
      const bytes = readFileSync(join(this.#root, ledgerName));
      return this.#stored !== undefined && bytes.equals(this.#stored.bytes);
    } catch (error) {
      return errorCode(error) === "ENOENT" && !this.#stored;
    }
  }

  async save(): Promise<void> {
    const plain = formatLedger(this.ledger);
    const text = this.#stored?.text.includes("\r\n") ? plain.replaceAll("\n", "\r\n") : plain;
    if (text === this.#stored?.text) return;
    const bytes = Buffer.from(text);
    if (!(await replaceFile(this.#root, ledgerName, bytes, this.#stored?.bytes))) {
      throw new Error("another program changed it during the run");
    }
    this.#stored = { bytes, text };
  }
}

export function unsavedLedger(error: unknown): Problem {
  const message = `It cannot be written: ${describeFileError(error)}.`;
  return { severity: "error", code: "unwritten", file: ledgerName, message };
}
