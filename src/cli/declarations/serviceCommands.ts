import { Argument } from "commander";
import { list } from "../flags.ts";
import type { Declare } from "./declare.ts";

export function serviceCommands(add: Declare): void {
  add("doctor", "test the settings, keys, quotas and languages", () => import("../commands/doctor.ts"))
    .option("--to <cultures>", "test these cultures only, such as de,fr", list)
    .option("--provider <type>", "test this service alone")
    .option("--json", "print the report as JSON");

  add("cache", "show or clear the cached replies", () => import("../commands/cache.ts"))
    .addArgument(new Argument("[action]").choices(["show", "clear"]).default("show"))
    .option("--provider <type>", "this service's replies only")
    .option("--shared", "clear the team's Redis too")
    .option("--json", "print the report as JSON");
}
