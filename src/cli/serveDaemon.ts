import type { Daemon } from "../daemon/Daemon.ts";
import { type LoopbackServer, listen } from "../daemon/http/listen.ts";
import { intakeRoutes } from "../daemon/intake/intakeRoutes.ts";
import { textRoutes } from "../daemon/intake/textRoutes.ts";
import { openReview } from "../review/openReview.ts";
import type { DaemonPrinter } from "./output/DaemonPrinter.ts";

/** Opens the intake and the review page on one port, and prints their addresses. */
export async function serveDaemon(daemon: Daemon, port: number, printer: DaemonPrinter): Promise<LoopbackServer> {
  const review = openReview({
    root: daemon.project().root,
    config: daemon.session.options.config,
    provider: daemon.session.options.provider,
    project: () => daemon.project(),
    translator: () => daemon.translator(),
    daemon,
  });
  const server = await listen(port, [...intakeRoutes(daemon), ...textRoutes(daemon), ...review.routes]);
  printer.result([`Intake: ${server.origin}`, `Review page: ${review.addressAt(server.origin)}`]);
  return {
    origin: server.origin,
    async close() {
      await review.close();
      await server.close();
    },
  };
}
