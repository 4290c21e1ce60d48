import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import { freePort } from "./databases.js";
import { needs, prints } from "./needs.ts";
import { scratch } from "./scratch.ts";

export const hasRedis = () => needs("Redis", prints("redis-server", ["--version"], /server v=/));

const redisPassword = "s3cret/p@ss";

/** A real Redis on loopback, for this test alone. */
export async function startRedis() {
  const port = String(await freePort());
  const flags = ["--bind", "127.0.0.1", "--port", port, "--requirepass", redisPassword, "--save", ""];
  const child = spawn("redis-server", flags, { cwd: scratch().root, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(child, "exit");
  const stop = async () => {
    child.kill("SIGKILL");
    await exited;
  };
  onTestFinished(stop);
  let log = "";
  await new Promise<void>((resolve, reject) => {
    child.stdout.on("data", (text) => {
      log += text;
      if (/ready to accept connections/i.test(log)) resolve();
    });
    exited.then(() => reject(new Error(`Redis did not start:\n${log}`)));
  });
  const env = { ...process.env, REDISCLI_AUTH: redisPassword };
  return {
    url: `redis://:${encodeURIComponent(redisPassword)}@127.0.0.1:${port}`,
    stop,
    /** It keeps its connections and answers nothing, as behind a broken network. */
    freeze: () => void child.kill("SIGSTOP"),
    /** The lines of a command's answer. */
    run: (...command: string[]) =>
      execFileSync("redis-cli", ["-h", "127.0.0.1", "-p", port, ...command], { encoding: "utf8", env })
        .split("\n")
        .filter(Boolean),
  };
}
