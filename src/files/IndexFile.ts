// The files of the index. Each is a checksum and then its contents. The index is only a shortcut, so no failure to read
// or write one is an error.
import { createHash } from "node:crypto";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../../package.json" with { type: "json" };
import { ensureIgnoredFolder } from "./ensureIgnoredFolder.ts";
import { isClockInStep } from "./stamps.ts";

/** Its name in the cache folder. */
export const indexFolder = "index-v1";

const checksumLength = 64;

export class IndexFile {
  readonly #root: string;
  readonly #subject: string;
  readonly #path: string;

  /** `subject` says what the file is about, and gives it its name. Projects may share a cache folder. */
  constructor(cache: string, root: string, kind: string, subject: readonly unknown[]) {
    this.#root = root;
    this.#subject = JSON.stringify([root, kind, ...subject]);
    const name = createHash("sha256").update(this.#subject).digest("hex").slice(0, 16);
    this.#path = join(cache, indexFolder, `${kind}-${name}`);
  }

  /** `undefined` where it is absent, damaged, or not from this installation. */
  read(): Buffer | undefined {
    try {
      if (!statSync(this.#path, { throwIfNoEntry: false })?.isFile()) return undefined;
      const bytes = readFileSync(this.#path);
      const contents = bytes.subarray(checksumLength);
      return bytes.toString("latin1", 0, checksumLength) === this.#checksum(contents) ? contents : undefined;
    } catch {
      return undefined;
    }
  }

  /** A reader that meets half a file finds the checksum wrong, so this needs neither a lock nor a rename. */
  write(contents: Buffer): void {
    try {
      // A cache folder that belonged to root would keep the project's owner from taking the lock.
      if (process.getuid?.() === 0 && statSync(this.#root).uid !== 0) return;
      ensureIgnoredFolder(dirname(dirname(this.#path)));
      ensureIgnoredFolder(dirname(this.#path));
      rmSync(this.#path, { force: true });
      const bytes = Buffer.concat([Buffer.from(this.#checksum(contents)), contents]);
      // It holds the project's texts, which others who share the cache folder may have no right to read.
      writeFileSync(this.#path, bytes, { flag: "wx", mode: 0o600 });
      if (!isClockInStep(this.#path)) rmSync(this.#path);
    } catch {
      // The next run does the work again.
    }
  }

  /** It fits only for the same subject, user, Node and installation of locsync, any of which may change a result. */
  #checksum(contents: Buffer): string {
    const code = fileURLToPath(import.meta.url);
    const { ctimeMs } = statSync(code);
    const reader = [manifest.version, code, ctimeMs, process.version, process.versions.icu, process.getuid?.()];
    return createHash("sha256").update(`${reader.join()}\n${this.#subject}\n`).update(contents).digest("hex");
  }
}
