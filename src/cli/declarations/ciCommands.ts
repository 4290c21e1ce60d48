import { Option } from "commander";
import { wholeNumber } from "../flags.ts";
import type { Declare } from "./declare.ts";

export function ciCommands(add: Declare): void {
  add("check", "report what is missing or broken; needs no network", () => import("../commands/check.ts"))
    .option("--scan", "also compare the keys with those that the source code uses")
    .addOption(
      new Option("--format <format>", "how to print the report").choices([
        "text",
        "json",
        "github",
        "sarif",
        "junit",
        "markdown",
      ]),
    )
    .option("--update-baseline", "accept today's findings, so that only new ones are reported");

  add("propose", "in a CI job: fill, and open or update a pull request", () => import("../commands/propose.ts"))
    .option("--branch <name>", "the branch to push (default: locsync/ and the base branch's name)")
    .option("--max-chars <n>", "send at most this many characters", wholeNumber)
    .option("--scan", "first add the keys that the source code uses");

  add("prune", "list entries that are no longer in the source", () => import("../commands/prune.ts")).option(
    "-y, --yes",
    "remove them",
  );
}
