import { once } from "node:events";
import { listen } from "../../daemon/http/listen.ts";
import { openReview } from "../../review/openReview.ts";
import { standaloneHost } from "../../review/standaloneHost.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { interruptible } from "../interruptible.ts";
import { printNote, printResult } from "../output/print.ts";

interface ReviewFlags extends GlobalFlags {
  readonly port?: number;
}

export async function run(flags: ReviewFlags): Promise<number> {
  const review = openReview(standaloneHost(projectOptions(flags)));
  await review.read();
  const server = await listen(flags.port ?? 0, review.routes);
  await interruptible(async (signal) => {
    if (!flags.quiet) printNote("The review page is at this address until you press Ctrl-C:");
    printResult(server.origin + review.path);
    await once(signal, "abort");
    await review.close();
  });
  await server.close();
  return 0;
}
