import type { Declare } from "./declare.ts";

export function codeCommands(add: Declare): void {
  add("scan", "find the keys that the source code uses", () => import("../commands/scan.ts"))
    .option("--write", "add the keys that no catalog has")
    .option("--json", "print the report as JSON");
}
