import { list, port, repeated, wholeNumber } from "../flags.ts";
import type { Declare } from "./declare.ts";

export function syncCommands(add: Declare): void {
  add("status", "show coverage per culture and catalog", () => import("../commands/status.ts")).option(
    "--json",
    "print the report as JSON",
  );

  add("fill", "translate what is missing", () => import("../commands/fill.ts"))
    .alias("fill-missing")
    .option("--to <cultures>", "fill these cultures only, such as de,fr", list)
    .option("--provider <type>", "use this service alone")
    .option("--dry-run", "show what would be sent; send and write nothing")
    .option("--log <file>", "also add the keys that this log names; - is stdin; may be a glob, or repeated", repeated)
    .option("--scan", "also add the keys that the source code uses")
    .option("--max-chars <n>", "send at most this many characters", wholeNumber)
    .option("--json", "print the report as JSON");

  add("watch", "keep translating as files change and the application runs", () => import("../commands/watch.ts"))
    .usage("[options] [-- command...]")
    .argument("[command...]", "run this application, and add the keys that it looks up")
    .option("--log <file>", "add the keys that this log names; - is stdin; may be a glob, or repeated", repeated)
    .option("--port <n>", "take keys over HTTP and serve the review page, on loopback; 0 picks a port", port)
    .option("--scan", "also add the keys that the source code uses, whenever it is saved")
    .option("--poll", "look for changes by polling, as containers and network drives need")
    .option("--to <cultures>", "fill these cultures only, such as de,fr", list)
    .option("--provider <type>", "use this service alone");
}
