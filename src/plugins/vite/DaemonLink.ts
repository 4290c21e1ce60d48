import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { daemonLock, readAddress, requestIntake } from "../../daemon/intakeAddress.ts";
import { tryLock } from "../../files/projectLock.ts";
import { messageOf } from "../../wording/messageOf.ts";

export interface LinkEvents {
  onConnected(origin: string): void;
  /** The files are relative to the project's folder. */
  onChanged(files: readonly string[]): void;
  onLine(line: string): void;
}

interface Changes {
  readonly pid: number;
  readonly version: string;
  /** A digest of each culture file's texts. */
  readonly files: Readonly<Record<string, string>>;
}

const lookMs = 200;

/** Keeps a dev server in touch with its project's daemon: it joins the one that runs, or starts one. */
export class DaemonLink {
  readonly #root: string;
  readonly #flags: readonly string[];
  readonly #events: LinkEvents;
  readonly #stop = new AbortController();
  #child: ChildProcess | undefined;
  /** False once a daemon has been started and has not served, so that bad settings are reported once. */
  #mayStart = true;

  constructor(root: string, flags: readonly string[], events: LinkEvents) {
    this.#root = root;
    this.#flags = flags;
    this.#events = events;
  }

  async run(): Promise<void> {
    const { signal } = this.#stop;
    do {
      await this.#follow().catch(() => undefined);
      if (!this.#child && !signal.aborted) this.#startOrAsk();
    } while (await sleep(lookMs, true, { signal, ref: false }).catch(() => false));
  }

  /** A daemon that it started writes what has been translated, and ends. One that it joined runs on. */
  async close(): Promise<void> {
    this.#stop.abort();
    const child = this.#child;
    if (!child) return;
    const exit = once(child, "exit");
    if (child.connected) child.disconnect();
    await exit;
  }

  /** Passes changes on for as long as the daemon answers. */
  async #follow(): Promise<void> {
    const address = readAddress(this.#root);
    if (!address) return;
    let known = await this.#ask(`${address.origin}/changes`);
    // The address may be a dead daemon's, whose port another project's has taken.
    if (known.pid !== address.pid) return;
    if (!this.#child) this.#events.onLine(`Joined the daemon that is running (process ${known.pid}).`);
    this.#mayStart = true;
    this.#events.onConnected(address.origin);
    for (;;) {
      const now = await this.#ask(`${address.origin}/changes?after=${known.version}`);
      const changed = Object.keys(now.files).filter((file) => now.files[file] !== known.files[file]);
      if (changed.length > 0) this.#events.onChanged(changed);
      known = now;
    }
  }

  /** With an agent of its own, since the global one may go through a proxy. */
  async #ask(url: string): Promise<Changes> {
    const [response] = await once(get(url, { agent: false, signal: this.#stop.signal }), "response");
    return (await json(response)) as Changes;
  }

  #startOrAsk(): void {
    if (!this.#mayStart) {
      requestIntake(this.#root);
      return;
    }
    try {
      const lock = tryLock(this.#root, daemonLock);
      if (!("release" in lock)) {
        requestIntake(this.#root);
        return;
      }
      lock.release();
      this.#start();
    } catch (error) {
      this.#events.onLine(`The daemon cannot be started: ${messageOf(error)}`);
    }
    this.#mayStart = false;
  }

  #start(): void {
    // Relative to the bundle.
    const launcher = fileURLToPath(new URL("../bin/locsync.js", import.meta.url));
    const child = spawn(process.execPath, [launcher, "watch", ...this.#flags], {
      cwd: this.#root,
      env: { ...process.env, LOCSYNC_SERVES_PARENT: "1" },
      stdio: ["ignore", "pipe", "pipe", "ipc"],
      windowsHide: true,
    });
    this.#child = child;
    child.on("error", (error) => this.#events.onLine(`The daemon cannot be started: ${error.message}`));
    child.once("exit", () => {
      this.#child = undefined;
    });
    for (const input of [child.stdout, child.stderr] as Readable[]) {
      createInterface({ input }).on("line", (line) => line && this.#events.onLine(line));
    }
  }
}
