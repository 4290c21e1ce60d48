import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { locsync } from "../measure.js";

const probe = fileURLToPath(new URL("probe.cjs", import.meta.url));

/** Starts `locsync watch` with its intake, and resolves after its first pass. */
export async function startDaemon(cwd, flags = [], command = locsync) {
  const args = ["--require", probe, command, "watch", "--port", "0", ...flags];
  const child = spawn(process.execPath, args, { cwd, env: {}, stdio: ["ignore", "pipe", "pipe", "ipc"] });
  process.on("exit", () => child.kill());
  let output = "";
  const says = async (text) => {
    const signal = AbortSignal.timeout(120_000);
    while (!output.includes(text)) {
      await once(child, "printed", { signal }).catch(() => {
        throw new Error(`The daemon never said ${text}:\n${output}`);
      });
    }
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      output += chunk;
      child.emit("printed");
    });
  }
  await says("Watching");
  const origin = /Intake: (\S+)/.exec(output)[1];
  return {
    says,
    /** Resolves once it has seen this many look-ups. */
    async hasSeen(count) {
      while ((await (await fetch(`${origin}/status`)).json()).counts.sightings < count) await sleep(20);
    },
    /** Resolves once it has no pass to run. */
    async rests() {
      // A busy daemon may let a connection time out.
      const isWorking = () =>
        fetch(`${origin}/status`).then(
          async (reply) => (await reply.json()).isWorking,
          () => child.exitCode === null,
        );
      while (await isWorking()) await sleep(100);
    },
    async usage() {
      child.send("usage");
      return (await once(child, "message"))[0];
    },
    async stop() {
      child.kill();
      await once(child, "exit");
    },
  };
}
