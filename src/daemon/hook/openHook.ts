import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { buildHook, loaderName } from "../../dotnet/hook/buildHook.ts";
import { describeFileError } from "../../files/fileError.ts";
import type { FormatRegistration } from "../../formats/registration.ts";
import { formatsByExtension } from "../../formats/registry.ts";
import type { Daemon } from "../Daemon.ts";
import { HookConnection } from "./HookConnection.ts";
import { KeysInCode } from "./KeysInCode.ts";

export interface Hook {
  /** The variables that make a .NET process load it. */
  readonly env: Readonly<Record<string, string>>;
  close(): void;
}

/** Builds the .NET start-up hook and listens for it. Where that fails, it says so, and the log alone names the keys. */
export async function openHook(daemon: Daemon, command: string, signal: AbortSignal): Promise<Hook | undefined> {
  const reportFault = (cause: string): void => {
    const message = `The start-up hook is not in use, so keys come from the log and show after a restart. ${cause.replace(/\.?$/, ".")} "watch.hook": false turns it off.`;
    daemon.journal.addProblems([{ severity: "warning", code: "hook", message }]);
  };
  let folder: string | undefined;
  try {
    const assemblies = await build(daemon, command, signal);
    // .NET does not start where a hook is missing, and the cache may be deleted while `dotnet watch` runs.
    folder = mkdtempSync(join(tmpdir(), "locsync-hook-"));
    if (folder.includes(delimiter)) throw new Error(`.NET cannot load it from a path with "${delimiter}": ${folder}`);
    for (const [name, bytes] of assemblies) writeFileSync(join(folder, name), bytes);
    return await listen(daemon, folder, reportFault);
  } catch (error) {
    if (folder) remove(folder);
    if (!signal.aborted) reportFault(describeFileError(error));
    return undefined;
  }
}

function build(daemon: Daemon, command: string, signal: AbortSignal): Promise<Map<string, Buffer>> {
  let isAnnounced = false;
  return buildHook({
    dotnet: /^dotnet(\.exe)?$/i.test(basename(command)) ? command : "dotnet",
    cacheFolder: () => join(daemon.session.cacheFolder(), "hook"),
    onCompile() {
      if (!isAnnounced) daemon.journal.emit({ type: "note", message: "Building the .NET start-up hook, once." });
      isAnnounced = true;
    },
    signal,
  });
}

async function listen(daemon: Daemon, folder: string, onFault: (cause: string) => void): Promise<Hook> {
  const token = randomBytes(18).toString("base64url");
  const format = await (formatsByExtension(".resx")[0] as FormatRegistration).load();
  const keysInCode = new KeysInCode(daemon);
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.once("close", () => sockets.delete(socket)));
    new HookConnection(socket, { daemon, token, format, keysInCode, onFault }).listen();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const hooks = [process.env.DOTNET_STARTUP_HOOKS, join(folder, loaderName)];
  return {
    env: {
      DOTNET_STARTUP_HOOKS: hooks.filter(Boolean).join(delimiter),
      LOCSYNC_HOOK: `${(server.address() as AddressInfo).port} ${token}`,
    },
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
      remove(folder);
    },
  };
}

function remove(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // On Windows, a build server that outlives the command keeps the assembly open.
  }
}
