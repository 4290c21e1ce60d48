// Times whole processes, all in one clean environment: NODE_EXTRA_CA_CERTS alone nearly doubles Node's start.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

const environment = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => /^(PATH|SYSTEMROOT|TEMP|TMP|TMPDIR)$/i.test(name)),
);
const reportsMemory = fileURLToPath(new URL("peakMemory.cjs", import.meta.url));

export const locsync = fileURLToPath(new URL("../bin/locsync.js", import.meta.url));

/** Runs Node to its end, and throws unless it exits with 0. With `weigh`, `megabytes` is its peak resident memory. */
export async function runNode(cwd, args, { weigh = false } = {}) {
  const start = performance.now();
  const child = spawn(process.execPath, weigh ? ["--require", reportsMemory, ...args] : args, {
    cwd,
    env: environment,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const [code] = await once(child, "close");
  const ms = performance.now() - start;
  if (code !== 0) throw new Error(`node ${args.join(" ")} exited with ${code}:\n${output.slice(-2000)}`);
  return { ms, output, megabytes: Number(/peak memory: (\d+)/.exec(output)?.[1]) / 1024 };
}

/** The median time of several runs, and the most memory that any took. */
export async function median(runs, run) {
  const results = [];
  for (let index = 0; index < runs; index++) results.push(await run(index));
  results.sort((a, b) => a.ms - b.ms);
  return { ms: results[runs >> 1].ms, megabytes: Math.max(...results.map((each) => each.megabytes)) };
}
