import { once } from "node:events";
import { SettingsError } from "../../../config/SettingsError.ts";
import type { Daemon } from "../../daemon/Daemon.ts";
import type { Watch } from "../../daemon/Watch.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, list, port, projectOptions, repeated } from "../flags.ts";
import { interruptible } from "../interruptible.ts";
import { DaemonPrinter } from "../output/DaemonPrinter.ts";
import { colorsFor } from "../output/print.ts";

interface WatchFlags extends GlobalFlags {
  readonly log?: readonly string[];
  readonly port?: number;
  readonly scan?: boolean;
  readonly poll?: boolean;
  readonly to?: readonly string[];
  readonly provider?: string;
}

export const watchCommand: CommandDefinition<WatchFlags> = {
  name: "watch",
  summary: "keep translating as files change and the application runs",
  addFlags: (command) =>
    command
      .usage("[options] [-- command...]")
      .argument("[command...]", "run this application, and add the keys that it looks up")
      .option("--log <file>", "add the keys that this log names; - is stdin; may be a glob, or repeated", repeated)
      .option("--port <n>", "take keys over HTTP and serve the review page, on loopback; 0 picks a port", port)
      .option("--scan", "also add the keys that the source code uses, whenever it is saved")
      .option("--poll", "look for changes by polling, as containers and network drives need")
      .option("--to <cultures>", "fill these cultures only, such as de,fr", list)
      .option("--provider <type>", "use this service alone"),
  run,
};

async function run(flags: WatchFlags, command: readonly string[]): Promise<number> {
  const { log = [], scan, poll, to } = flags;
  const readsInput = log.includes("-");
  if (readsInput && command.length > 0) {
    throw new SettingsError("--log - cannot go with a command, which gets the input. Its output is read anyway.");
  }
  const { Watch } = await import("../../daemon/Watch.ts");
  const { readLog } = await import("../../sightings/logs/readLogs.ts");
  const { offeringMyMemory } = await import("../offeringMyMemory.ts");
  const printer = new DaemonPrinter(flags, command.length > 0);
  const stop = new AbortController();
  const options = {
    ...projectOptions(flags),
    scan,
    poll,
    to,
    signal: stop.signal,
    onEvent: printer.show.bind(printer),
  };
  const logs = log.filter((name) => name !== "-");
  const watch = await offeringMyMemory(flags.provider, (provider) => Watch.open({ ...options, logs, provider }));

  return interruptible(async (signal) => {
    signal.addEventListener("abort", () => stop.abort());
    let closeServer: (() => Promise<void>) | undefined;
    try {
      closeServer = await serve(watch.daemon, flags.port, printer);
      await watch.start();
      if (signal.aborted) return 0;
      if (command.length > 0) return await runCommand(watch, command, flags);
      await Promise.all([once(signal, "abort"), readsInput && readLog(process.stdin, watch.newParser(), signal)]);
      return 0;
    } catch (error) {
      stop.abort();
      throw error;
    } finally {
      await closeServer?.();
      await watch.close();
    }
  });
}

/** Opens the intake and the review page, where a port is asked for. Gives the way to close them. */
async function serve(
  daemon: Daemon,
  given: number | undefined,
  printer: DaemonPrinter,
): Promise<(() => Promise<void>) | undefined> {
  const port = given ?? daemon.project().settings.watch?.port;
  if (port === undefined) return undefined;
  const [{ listen }, { intakeRoutes }, { openReview }] = await Promise.all([
    import("../../daemon/http/listen.ts"),
    import("../../daemon/intake/intakeRoutes.ts"),
    import("../../review/openReview.ts"),
  ]);
  const review = openReview({
    project: () => daemon.project(),
    translator: () => daemon.translator(),
    daemon,
  });
  const server = await listen(port, [...intakeRoutes(daemon), ...review.routes]);
  printer.result([`Intake: ${server.origin}`, `Review page: ${server.origin}${review.path}`]);
  return async () => {
    await review.close();
    await server.close();
  };
}

async function runCommand(watch: Watch, command: readonly string[], { verbose }: WatchFlags): Promise<number> {
  const { runApplication } = await import("../../daemon/application/runApplication.ts");
  return runApplication(command, {
    cwd: watch.daemon.project().root,
    stdout: process.stdout,
    stderr: process.stderr,
    hasColors: colorsFor(process.stdout).isColorSupported,
    showsLookUps: verbose === true,
    newParser: () => watch.newParser(),
  });
}
