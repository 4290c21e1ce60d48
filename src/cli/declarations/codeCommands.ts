import type { Declare } from "./declare.ts";

export function codeCommands(add: Declare): void {
  add("scan", "find the keys that the source code uses", () => import("../commands/scan.ts"))
    .option("--write", "add the keys that no catalog has")
    .option("--json", "print the report as JSON");

  add("types", "write the keys and their arguments as TypeScript or C#", () => import("../commands/types.ts"))
    .option("--out <file>", "the .ts or .cs file to write (default: one for each application)")
    .option("--namespace <name>", "the C# namespace (default: the project's)")
    .option("--check", "write nothing, and fail if a file is out of date");
}
