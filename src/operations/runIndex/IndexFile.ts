import { hash } from "node:crypto";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../../../package.json" with { type: "json" };
import type { Consulted } from "../../files/consulted.ts";
import { ensureIgnoredFolder } from "../../files/ensureIgnoredFolder.ts";
import { confirmFile, confirmFolder, type FileStamp, isClockInStep } from "../../files/stamps.ts";

/** Its name in the cache folder. */
export const indexFolder = "index-v1";

interface Contents<Report> {
  readonly files: readonly (readonly [path: string, stamp: FileStamp])[];
  readonly folders: readonly (readonly [path: string, stamp: string])[];
  readonly report: Report;
}

/**
 * The report of one kind of run in one project, with the stamps of all that the run read. It is a line with a checksum,
 * and then JSON. It is only a shortcut, so no failure to read or write it is an error.
 */
export class IndexFile<Report> {
  readonly #root: string;
  readonly #question: string;
  readonly #path: string;

  /** `question` is the command with every option that bears on its report. Projects may share a cache folder. */
  constructor(cache: string, root: string, question: readonly unknown[]) {
    this.#root = root;
    this.#question = JSON.stringify([root, ...question]);
    this.#path = join(cache, indexFolder, hash("sha256", this.#question).slice(0, 16));
  }

  /** The report, if nothing that it was made from has changed. */
  recall(): Report | undefined {
    const contents = this.#read();
    if (!contents?.folders.every(([path, stamp]) => confirmFolder(path, stamp))) return undefined;
    const files: [string, FileStamp][] = [];
    let hasSettled = false;
    for (const [path, stamp] of contents.files) {
      const now = confirmFile(path, stamp);
      if (!now) return undefined;
      hasSettled ||= now.length < stamp.length;
      files.push([path, now]);
    }
    // Later runs then need not hash those files.
    if (hasSettled) this.#write({ ...contents, files });
    return contents.report;
  }

  remember({ files, folders }: Consulted, report: Report): void {
    this.#write({ files: [...files], folders: [...folders], report });
  }

  #read(): Contents<Report> | undefined {
    try {
      if (!statSync(this.#path, { throwIfNoEntry: false })?.isFile()) return undefined;
      const text = readFileSync(this.#path, "utf8");
      const json = text.slice(text.indexOf("\n") + 1);
      return text.startsWith(`${this.#checksum(json)}\n`) ? JSON.parse(json) : undefined;
    } catch {
      return undefined;
    }
  }

  /** A reader that meets half a file finds the checksum wrong, so this needs neither a lock nor a rename. */
  #write(contents: Contents<Report>): void {
    try {
      // A cache folder that belonged to root would keep the project's owner from taking the lock.
      if (process.getuid?.() === 0 && statSync(this.#root).uid !== 0) return;
      const json = JSON.stringify(contents);
      ensureIgnoredFolder(dirname(dirname(this.#path)));
      ensureIgnoredFolder(dirname(this.#path));
      rmSync(this.#path, { force: true });
      writeFileSync(this.#path, `${this.#checksum(json)}\n${json}`, { flag: "wx" });
      if (!isClockInStep(this.#path)) rmSync(this.#path);
    } catch {
      // The next run does the whole work again.
    }
  }

  /** It fits only for the same question, user, Node and installation of locsync, any of which may change a report. */
  #checksum(json: string): string {
    const code = fileURLToPath(import.meta.url);
    const { ctimeMs } = statSync(code);
    const reader = [manifest.version, code, ctimeMs, process.version, process.versions.icu, process.getuid?.()];
    return hash("sha256", `${reader.join()}\n${this.#question}\n${json}`);
  }
}
