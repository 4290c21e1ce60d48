import { once } from "node:events";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, port, projectOptions } from "../flags.ts";
import { interruptible } from "../interruptible.ts";
import { printNote, printResult } from "../output/print.ts";

interface ReviewFlags extends GlobalFlags {
  readonly port?: number;
}

export const reviewCommand: CommandDefinition<ReviewFlags> = {
  name: "review",
  summary: "serve a page to read, edit and approve translations",
  addFlags: (command) => command.option("--port <n>", "listen on this port (default: a free one)", port),
  run,
};

async function run(flags: ReviewFlags): Promise<number> {
  const { listen } = await import("../../daemon/http/listen.ts");
  const { openReview } = await import("../../review/openReview.ts");
  const { standaloneHost } = await import("../../review/standaloneHost.ts");
  const review = openReview(standaloneHost(projectOptions(flags)));
  await review.read();
  const server = await listen(flags.port ?? 0, review.routes);
  await interruptible(async (signal) => {
    if (!flags.quiet) printNote("The review page is at this address until you press Ctrl-C:");
    printResult(review.addressAt(server.origin));
    await once(signal, "abort");
    await review.close();
  });
  await server.close();
  return 0;
}
