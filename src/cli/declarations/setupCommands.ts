import { Option } from "commander";
import type { Declare } from "./declare.ts";

export function setupCommands(add: Declare): void {
  add("init", "detect the project and write its settings", () => import("../commands/init.ts"))
    .option("-y, --yes", "ask nothing")
    .addOption(
      new Option("--ci <system>", "write a pipeline that proposes translations every night").choices([
        "github",
        "gitlab",
        "azure",
      ]),
    );
}
