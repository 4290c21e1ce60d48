import { constants } from "node:os";
import { printNote } from "./output/print.ts";

const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
// npm passes on the Ctrl-C that the terminal has already sent to both of them.
const echoMs = 500;

/** Runs work that winds up at the first Ctrl-C, and dies at the second. */
export async function interruptible<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const stop = (name: NodeJS.Signals): void => {
    if (firstAt === undefined) {
      firstAt = performance.now();
      printNote("\nStopping. What has been translated will be written.");
      controller.abort();
    } else if (performance.now() - firstAt > echoMs) {
      process.exit(128 + constants.signals[name]);
    }
  };
  for (const name of signals) process.on(name, stop);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of signals) process.off(name, stop);
  }
}
