import { once } from "node:events";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { SettingsError } from "../../config/SettingsError.ts";
import { type Lock, tryLock } from "../files/projectLock.ts";
import { allCatalogs } from "../operations/planProject.ts";
import { LogParser } from "../sightings/logs/LogParser.ts";
import { readLog } from "../sightings/logs/readLogs.ts";
import type { Application } from "./application/runApplication.ts";
import { type ChangeKind, Daemon } from "./Daemon.ts";
import type { LoopbackServer } from "./http/listen.ts";
import { daemonLock, isIntakeRequested, publishAddress, withdrawAddress } from "./intakeAddress.ts";
import { LogTail } from "./LogTail.ts";
import { ProjectWatcher } from "./ProjectWatcher.ts";
import { Session, type SessionOptions } from "./Session.ts";
import type { DaemonEvent } from "./status.ts";

export interface WatchOptions extends SessionOptions {
  /** Files or globs to follow, besides those of the settings. */
  readonly logs: readonly string[];
  onEvent(event: DaemonEvent): void;
}

export interface RunOptions {
  /** Stops the sending of texts. What has been translated is still written. */
  readonly signal: AbortSignal;
  readonly port?: number;
  /** Opens the intake and the review page. It is called where there is a port, or the Vite plug-in asks for one. */
  serve(port: number): Promise<LoopbackServer>;
  /** A log to read, such as standard input. */
  readonly input?: Readable;
  /** The daemon ends when it does. */
  readonly application?: Application;
}

// One save is several events, and "save all" is several files.
const saveMs = 5;
const settingsMs = 50;
// A file that is no catalog may be a log that never rests.
const strangerMs = 500;
const pollMs = 2_000;

/** A project's one daemon, and everything that tells it of changes: the watcher, the logs and the databases. */
export class Watch {
  readonly daemon: Daemon;
  readonly #options: WatchOptions;
  readonly #lock: Lock;
  readonly #stop = new AbortController();
  readonly #closing = new AbortController();
  #watcher: ProjectWatcher | undefined;
  #server: Promise<LoopbackServer> | undefined;
  #tail: LogTail | undefined;

  /** Throws `SettingsError`, as it does where the project has a daemon already. Nothing happens until `run`. */
  static async open(options: WatchOptions): Promise<Watch> {
    const session = await Session.open(options);
    const lock = tryLock(session.project.root, daemonLock);
    if ("release" in lock) return new Watch(session, options, lock);
    const holder = lock.pid === undefined ? "" : ` (process ${lock.pid})`;
    throw new SettingsError(`locsync watch is already running for this project${holder}. Stop it first.`);
  }

  private constructor(session: Session, options: WatchOptions, lock: Lock) {
    this.#options = options;
    this.#lock = lock;
    this.daemon = new Daemon(session, options, this.#stop.signal, {
      emit: options.onEvent,
      onReload: (next) => this.#watchFiles(next),
    });
  }

  /** Watches until the signal says to stop, or the application ends. Gives the exit code. */
  async run({ signal, port, serve, input, application }: RunOptions): Promise<number> {
    if (signal.aborted) this.#stop.abort();
    signal.addEventListener("abort", () => this.#stop.abort());
    try {
      if (port !== undefined) await this.#serve(serve, port);
      await this.#start();
      void this.#poll(serve);
      if (signal.aborted) return 0;
      if (application) return await this.#runApplication(application);
      await Promise.all([once(signal, "abort"), input && readLog(input, this.#newParser(), signal)]);
      return 0;
    } catch (error) {
      this.#stop.abort();
      throw error;
    } finally {
      await this.#close();
    }
  }

  async #serve(serve: RunOptions["serve"], port: number): Promise<void> {
    this.#server = serve(port);
    publishAddress(this.daemon.project().root, (await this.#server).origin);
  }

  async #runApplication(application: Application): Promise<number> {
    const { runApplication } = await import("./application/runApplication.ts");
    const { root, settings } = this.daemon.project();
    const { signal } = this.#stop;
    const usesHook = settings.watch?.hook !== false && (await this.daemon.session.context()).dotnet.length > 0;
    const hook = usesHook
      ? await (await import("./hook/openHook.ts")).openHook(this.daemon, application.command[0] ?? "", signal)
      : undefined;
    try {
      return signal.aborted ? 0 : await runApplication(application, root, () => this.#newParser(), hook?.env);
    } finally {
      hook?.close();
    }
  }

  async #start(): Promise<void> {
    const { daemon } = this;
    const { root } = daemon.project();
    await this.#watchFiles(daemon.session);
    daemon.changed("catalog");
    this.#tail = new LogTail({
      root,
      names: () => [...this.#options.logs, ...(daemon.project().settings.watch?.logs ?? [])],
      newParser: () => this.#newParser(),
      positions: daemon.inbox.state.logPositions,
      onError: (file, cause) => this.#warn("log", file, `It cannot be read: ${cause}.`),
    });
  }

  /** A reader for one log, whose keys go to the daemon. */
  #newParser(): LogParser {
    return new LogParser(
      (sighting) => this.daemon.inbox.take(sighting),
      () => this.daemon.session.logPatterns,
    );
  }

  /** Unless the signal has stopped the daemon, it first deals with what has been logged. */
  async #close(): Promise<void> {
    this.#closing.abort();
    try {
      if (this.#server) withdrawAddress(this.daemon.project().root);
      await (await this.#server?.catch(() => undefined))?.close();
      await this.#tail?.close(!this.#stop.signal.aborted);
      await this.daemon.close();
    } finally {
      await this.#watcher?.close();
      this.#lock.release();
    }
  }

  async #watchFiles(session: Session): Promise<void> {
    const watcher = new ProjectWatcher(session);
    await watcher.start({
      onChange: (kind, file, isEdit) => this.daemon.changed(kind, this.#delayOf(kind, file, isEdit)),
      onError: (cause) => this.#warn("watch", undefined, `Changes may be missed: ${cause}. Try --poll.`),
    });
    await this.#watcher?.close();
    this.#watcher = watcher;
  }

  #delayOf(kind: ChangeKind, file: string, isEdit: boolean): number {
    if (kind !== "catalog") return settingsMs;
    const plan = this.daemon.lastPlan;
    const catalogs = plan ? allCatalogs(plan) : [];
    return isEdit && !catalogs.some(({ paths }) => paths.includes(file)) ? strangerMs : saveMs;
  }

  /** Looks at what no watcher reports: the databases, and the Vite plug-in's request for an intake. */
  async #poll(serve: RunOptions["serve"]): Promise<void> {
    const { signal } = this.#closing;
    while (await sleep(pollMs, true, { signal }).catch(() => false)) {
      const { root, stores } = this.daemon.project();
      if (!this.#server && isIntakeRequested(root)) {
        await this.#serve(serve, 0).catch((error: Error) => this.#warn("intake", undefined, error.message));
      }
      for (const store of stores) {
        if (await store.poll?.()) this.daemon.changed("catalog");
      }
    }
  }

  #warn(code: string, file: string | undefined, message: string): void {
    this.daemon.journal.setProblems(`${code} ${file}`, [{ severity: "warning", code, file, message }]);
  }
}
