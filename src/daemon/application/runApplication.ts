import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import type { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import spawn from "cross-spawn";
import { SettingsError } from "../../../config/SettingsError.ts";
import { describeFileError, errorCode } from "../../files/fileError.ts";
import type { LogParser } from "../../sightings/logs/LogParser.ts";
import { applicationEnvironment, logsLookUps } from "./applicationEnvironment.ts";
import { OutputFilter } from "./OutputFilter.ts";
import { ProcessTree } from "./ProcessTree.ts";

export interface Application {
  readonly command: readonly string[];
  readonly stdout: NodeJS.WritableStream;
  readonly stderr: NodeJS.WritableStream;
  /** The application writes to a pipe, so it has to be told that its colours are wanted. */
  readonly hasColors: boolean;
  /** Pass on the localizer's lines too. */
  readonly showsLookUps: boolean;
}

// A process that left the tree may hold the pipes open for ever.
const drainMs = 2_000;

/** Runs the user's command, reading its output for keys on the way. Gives its exit code once all its processes have ended. */
export async function runApplication(
  application: Application,
  cwd: string,
  newParser: () => LogParser,
  hookEnvironment: NodeJS.ProcessEnv = {},
): Promise<number> {
  const [command = "", ...args] = application.command;
  const child = spawn(command, args, {
    cwd,
    env: { ...applicationEnvironment(process.env, application.hasColors), ...hookEnvironment },
    stdio: ["inherit", "pipe", "pipe"],
    detached: ProcessTree.needsOwnGroup,
  });
  const tree = child.pid === undefined ? undefined : new ProcessTree(child.pid);
  const hides = !application.showsLookUps && !logsLookUps(process.env);
  const outputs = (["stdout", "stderr"] as const).map((name) =>
    relay(child[name] as Readable, new OutputFilter(newParser(), hides), application[name]),
  );
  try {
    return await exitCodeOf(child);
  } catch (error) {
    const cause = errorCode(error) === "ENOENT" ? "there is no such command" : describeFileError(error);
    throw new SettingsError(`"${command}" cannot be started: ${cause}.`);
  } finally {
    await tree?.end();
    await Promise.race([Promise.all(outputs), sleep(drainMs, undefined, { ref: false })]);
    for (const stream of [child.stdout, child.stderr]) (stream as Readable & { unref?(): void }).unref?.();
  }
}

async function exitCodeOf(child: ChildProcess): Promise<number> {
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals];
  return code ?? 128 + constants.signals[signal];
}

async function relay(from: Readable, filter: OutputFilter, to: NodeJS.WritableStream): Promise<void> {
  // Where the reader has gone, as `| head` does, the application must not block.
  to.once("error", () => filter.unpipe(to).resume());
  from.pipe(filter).pipe(to, { end: false });
  await finished(filter).catch(() => undefined);
}
