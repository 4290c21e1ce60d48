import { SettingsError } from "../../../config/SettingsError.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, list, port, projectOptions, repeated } from "../flags.ts";
import { interruptible } from "../interruptible.ts";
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
  const { offeringService } = await import("../offerService.ts");
  const { DaemonPrinter } = await import("../output/DaemonPrinter.ts");
  const printer = new DaemonPrinter(flags, command.length > 0);
  const options = {
    ...projectOptions(flags),
    scan,
    poll,
    to,
    logs: log.filter((name) => name !== "-"),
    onEvent: printer.show.bind(printer),
  };
  const watch = await offeringService(flags.provider, (provider) => Watch.open({ ...options, provider }));
  const application = {
    command,
    stdout: process.stdout,
    stderr: process.stderr,
    hasColors: colorsFor(process.stdout).isColorSupported,
    showsLookUps: flags.verbose === true,
  };
  // The Vite plug-in starts it so. It needs an intake, and must not be outlived, however the dev server ends.
  const servesParent = process.env.LOCSYNC_SERVES_PARENT !== undefined && process.send !== undefined;
  return interruptible((signal) =>
    watch.run({
      signal: servesParent ? AbortSignal.any([signal, parentGone()]) : signal,
      port: flags.port ?? watch.daemon.project().settings.watch?.port ?? (servesParent ? 0 : undefined),
      serve: async (port) => (await import("../serveDaemon.ts")).serveDaemon(watch.daemon, port, printer),
      input: readsInput ? process.stdin : undefined,
      application: command.length > 0 ? application : undefined,
    }),
  );
}

function parentGone(): AbortSignal {
  const gone = new AbortController();
  if (!process.connected) gone.abort();
  process.once("disconnect", () => gone.abort()).channel?.unref();
  return gone.signal;
}
