import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { lstatSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { reviewFolder, reviewFolderName } from "./reviewFolder.ts";

const secretName = "secret";

/** Who may call the page's API. The token follows from the project's secret and the port, so it outlasts a restart. */
export class Access {
  /** New for each run. The page signs it with the token, so that whatever takes the port next learns no token. */
  readonly run: string = randomBytes(18).toString("base64url");
  readonly #root: string;
  readonly #secret: string;

  constructor(root: string) {
    this.#root = root;
    this.#secret = storedSecret(root) ?? randomBytes(32).toString("base64url");
  }

  tokenFor(port: number): string {
    return sign(this.#secret, String(port)).slice(0, 36);
  }

  allows(authorization: string, port: number): boolean {
    const token = this.tokenFor(port);
    return isSame(authorization, `Bearer ${token}`) || isSame(authorization, `Signed ${sign(token, this.run)}`);
  }

  /** Stores the secret for the next run. Where that fails, the next run only has another address. */
  remember(): void {
    try {
      if (storedSecret(this.#root) !== undefined) return;
      const path = join(reviewFolder(this.#root), secretName);
      rmSync(path, { force: true });
      writeFileSync(path, this.#secret, { mode: 0o600, flag: "wx" });
    } catch {}
  }
}

/** A file that others can read is no secret. That includes one that came with the repository. */
function storedSecret(root: string): string | undefined {
  const path = join(root, reviewFolderName, secretName);
  try {
    const stats = lstatSync(path);
    const isPrivate = process.platform === "win32" || ((stats.mode & 0o077) === 0 && stats.uid === process.getuid?.());
    const secret = stats.isFile() && isPrivate ? readFileSync(path, "utf8") : "";
    return /^[\w-]{43}$/.test(secret) ? secret : undefined;
  } catch {
    return undefined;
  }
}

function sign(key: string, text: string): string {
  return createHmac("sha256", key).update(text).digest("hex");
}

function isSame(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}
