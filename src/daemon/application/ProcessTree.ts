import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const isWindows = process.platform === "win32";
const forwarded = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2", "SIGWINCH", "SIGCONT"] as const;
// npm passes on the Ctrl-C that the terminal has already sent to both of them.
const echoMs = 500;
const graceMs = 2_000;
// Its input closes when locsync dies, however that comes about.
const reaperScript = 'read _; kill -s TERM -- "-$0" && sleep 2 && kill -s KILL -- "-$0"';

/** A command and every process that it starts. They get locsync's signals, and none of them outlives it. */
export class ProcessTree {
  /** On Windows the console gives Ctrl-C to all of its processes, and a detached one would get a window of its own. */
  static readonly needsOwnGroup: boolean = !isWindows;
  readonly #pid: number;
  readonly #reaper: ChildProcess;
  readonly #listeners = new Map<string, () => void>();

  constructor(pid: number) {
    this.#pid = pid;
    const [program, ...args] = isWindows
      ? [process.execPath, fileURLToPath(new URL("windowsReaper.cjs", import.meta.url)), `${pid}`, `${Date.now()}`]
      : ["/bin/sh", "-c", reaperScript, `${pid}`];
    this.#reaper = spawn(program, args, { detached: true, windowsHide: true, stdio: ["pipe", "ignore", "ignore"] });
    // An image without a shell goes without it.
    this.#reaper.on("error", () => undefined);
    if (isWindows) return;
    this.#listeners.set("exit", () => this.#send("SIGKILL"));
    for (const name of forwarded) this.#listeners.set(name, this.#forwarder(name));
    this.#listeners.set("SIGTSTP", () => this.#send("SIGSTOP") && process.kill(process.pid, "SIGSTOP"));
    for (const [name, listener] of this.#listeners) process.on(name, listener);
  }

  /** Ends whatever the command has left running. */
  async end(): Promise<void> {
    if (isWindows) return this.#leaveToReaper();
    if (this.#send("SIGTERM")) {
      const until = performance.now() + graceMs;
      while (this.#send(0) && performance.now() < until) await sleep(20);
      this.#send("SIGKILL");
    }
    for (const [name, listener] of this.#listeners) process.off(name, listener);
    this.#reaper.kill("SIGKILL");
  }

  async #leaveToReaper(): Promise<void> {
    if (this.#reaper.exitCode !== null || this.#reaper.signalCode !== null) return;
    this.#reaper.stdin?.destroy();
    await once(this.#reaper, "exit").catch(() => undefined);
  }

  #forwarder(name: NodeJS.Signals): () => void {
    let sentAt = Number.NEGATIVE_INFINITY;
    return () => {
      if ((name === "SIGINT" || name === "SIGTERM") && performance.now() - sentAt < echoMs) return;
      sentAt = performance.now();
      this.#send(name);
    };
  }

  /** False where no process is left. */
  #send(signal: NodeJS.Signals | 0): boolean {
    try {
      return process.kill(-this.#pid, signal);
    } catch {
      return false;
    }
  }
}
