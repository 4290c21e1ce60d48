import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SettingsError } from "../../config/SettingsError.ts";
import type { Problem } from "../catalog/problem.ts";
import { describeFileError, errorCode } from "../files/fileError.ts";
import { readTextFile } from "../files/readTextFile.ts";
import { replaceFile } from "../files/replaceFile.ts";
import { FormatError } from "../formats/format.ts";
import { formatLedger } from "./formatLedger.ts";
import type { Ledger } from "./Ledger.ts";
import { parseLedger } from "./parseLedger.ts";

export const ledgerName = "translator.lock";
const largestMegabytes = 400;

const migrated: Problem = {
  severity: "warning",
  code: "migrated",
  file: ledgerName,
  message:
    "It is now in format version 2, which earlier releases refuse. Teammates and CI must upgrade locsync too. " +
    `So that branches merge it without conflicts, add "${ledgerName} merge=union" to .gitattributes.`,
};

/** The ledger on disk. */
export class LedgerFile {
  readonly ledger: Ledger;
  /** The file needs no tidying or migration, and the ledger has learnt of no rename or move since it was read. */
  isTidy: boolean;
  readonly #root: string;
  readonly #problems: Problem[];
  #version: number;
  readonly #lineEnd: string;
  /** The file as it was last read or written. */
  #bytes: Uint8Array | undefined;

  /** The save that migrates the file from an earlier version says so in `problems`. */
  constructor(root: string, problems: Problem[] = []) {
    this.#root = root;
    this.#problems = problems;
    try {
      const { bytes, text = "" } = readTextFile(join(root, ledgerName), largestMegabytes) ?? {};
      this.#bytes = bytes;
      this.#lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
      ({ ledger: this.ledger, isTidy: this.isTidy, version: this.#version } = parseLedger(text));
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      // Going on without it would replace it, and turn every machine text into a person's.
      throw new SettingsError(`${ledgerName}: ${error.message}`);
    }
  }

  get exists(): boolean {
    return this.#bytes !== undefined;
  }

  /** False where another run, or git, has replaced the file since it was read. */
  isCurrent(): boolean {
    try {
      const bytes = readFileSync(join(this.#root, ledgerName));
      return this.#bytes !== undefined && bytes.equals(this.#bytes);
    } catch (error) {
      return errorCode(error) === "ENOENT" && !this.#bytes;
    }
  }

  async save(): Promise<void> {
    const plain = formatLedger(this.ledger);
    const text = this.#lineEnd === "\n" ? plain : plain.replaceAll("\n", this.#lineEnd);
    const bytes = Buffer.from(text);
    if (!this.#bytes || !bytes.equals(this.#bytes)) {
      if (!(await replaceFile(this.#root, ledgerName, bytes, this.#bytes))) {
        throw new Error("another program changed it during the run");
      }
      this.#bytes = bytes;
    }
    if (this.#version === 1) this.#problems.push(migrated);
    this.#version = 2;
    this.isTidy = true;
  }

  /** Saves, and returns the problem where that fails. */
  trySave(): Promise<Problem | undefined> {
    return this.save().then(() => undefined, unsavedLedger);
  }
}

export function unsavedLedger(error: unknown): Problem {
  const message = `It cannot be written: ${describeFileError(error)}.`;
  return { severity: "error", code: "unwritten", file: ledgerName, message };
}
