import { list, port } from "../flags.ts";
import type { Declare } from "./declare.ts";

export function reviewCommands(add: Declare): void {
  add("review", "serve a page to read, edit and approve translations", () => import("../commands/review.ts")).option(
    "--port <n>",
    "listen on this port (default: a free one)",
    port,
  );

  add("approve", "mark machine and outdated texts as a person's", () => import("../commands/approve.ts"))
    .argument("[keys...]", "keys as reports print them; * stands for any characters")
    .option("--to <cultures>", "in these cultures only, such as de,fr", list)
    .option("--catalog <name>", "in this catalog only: its id, or one of its files")
    .option("--all", "every key")
    .option("--dry-run", "list what would be approved; write nothing")
    .option("--json", "print the report as JSON");
}
