// A program of its own, so that it outlives locsync: `windowsReaper PID TIME`. When its input closes, it ends that
// process and all that it started. `taskkill /t` cannot, since it finds no children of a process that has ended.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Descendants, type ProcessRow } from "./Descendants.ts";

const powerShell = join(process.env.SystemRoot ?? "C:\\Windows", "System32/WindowsPowerShell/v1.0/powershell.exe");
const listing =
  "Get-CimInstance Win32_Process -Property ProcessId,ParentProcessId,CreationDate | Where-Object CreationDate | " +
  "ForEach-Object { '{0} {1} {2}' -f $_.ProcessId, $_.ParentProcessId, $_.CreationDate.ToFileTime() }";
const graceMs = 2_000;

/** `undefined` where the list cannot be had. */
function listProcesses(): Promise<ProcessRow[] | undefined> {
  const flags = ["-NoProfile", "-NonInteractive", "-Command", listing];
  return new Promise((resolve) => {
    execFile(powerShell, flags, { windowsHide: true, timeout: 20_000 }, (_error, stdout) => {
      const rows = [...stdout.matchAll(/^(\d+) (\d+) (\d+)\s*$/gm)].map(([, pid, parent, fileTime]) => ({
        pid: Number(pid),
        parent: Number(parent),
        // A file time counts tenths of microseconds since 1601.
        started: Math.floor(Number(fileTime) / 10_000) - 11_644_473_600_000,
      }));
      resolve(rows.length > 0 ? rows : undefined);
    });
  });
}

async function reap(root: number, startedBy: number): Promise<void> {
  const descendants = new Descendants(root, startedBy - 2_000, startedBy + 100);
  const look = async (): Promise<number[]> => {
    const rows = await listProcesses();
    return rows ? descendants.update(rows) : [];
  };
  const closed = new AbortController();
  process.stdin.on("error", () => {});
  process.stdin.on("close", () => closed.abort()).resume();
  // A grandchild can be traced only through a parent that was seen alive. Most start early, so the looks grow rarer.
  for (let pause = 1_000; !closed.signal.aborted; pause = Math.min(2 * pause, 60_000)) {
    await look();
    await sleep(pause, undefined, { signal: closed.signal }).catch(() => {});
  }
  if ((await look()).length === 0) return;
  // After Ctrl-C they may be shutting down by themselves.
  await sleep(graceMs);
  for (const pid of await look()) {
    try {
      process.kill(pid);
    } catch {
      // It has just ended, or runs with more rights.
    }
  }
}

void reap(Number(process.argv[2]), Number(process.argv[3]));
