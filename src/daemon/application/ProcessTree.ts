import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";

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
  readonly #reaper: ChildProcess | undefined;
  readonly #listeners = new Map<string, () => void>([["exit", () => this.#send("SIGKILL")]]);

  constructor(pid: number) {
    this.#pid = pid;
    if (!isWindows) {
      this.#reaper = spawn("/bin/sh", ["-c", reaperScript, String(pid)], {
        detached: true,
        stdio: ["pipe", "ignore", "ignore"],
      });
      // An image without a shell goes without it.
      this.#reaper.on("error", () => undefined);
      for (const name of forwarded) this.#listeners.set(name, this.#forwarder(name));
      this.#listeners.set("SIGTSTP", () => this.#send("SIGSTOP") && process.kill(process.pid, "SIGSTOP"));
    }
    for (const [name, listener] of this.#listeners) process.on(name, listener);
  }

  /** Ends whatever the command has left running. */
  async end(): Promise<void> {
    if (!isWindows && this.#send("SIGTERM")) {
      const until = performance.now() + graceMs;
      while (this.#send(0) && performance.now() < until) await sleep(20);
      this.#send("SIGKILL");
    }
    for (const [name, listener] of this.#listeners) process.off(name, listener);
    this.#reaper?.kill("SIGKILL");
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
    if (isWindows) return spawnSync("taskkill", ["/pid", String(this.#pid), "/t", "/f"]).status === 0;
    try {
      return process.kill(-this.#pid, signal);
    } catch {
      return false;
    }
  }
}
