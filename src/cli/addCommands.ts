import type { Command } from "commander";
import { ciCommands } from "./declarations/ciCommands.ts";
import { codeCommands } from "./declarations/codeCommands.ts";
import { declareIn } from "./declarations/declare.ts";
import { exchangeCommands } from "./declarations/exchangeCommands.ts";
import { reviewCommands } from "./declarations/reviewCommands.ts";
import { serviceCommands } from "./declarations/serviceCommands.ts";
import { setupCommands } from "./declarations/setupCommands.ts";
import { syncCommands } from "./declarations/syncCommands.ts";

/** Declares every command, under the headings of `--help`. */
export function addCommands(program: Command): void {
  setupCommands(declareIn(program, "Translate:"));
  syncCommands(declareIn(program, "Translate:"));
  reviewCommands(declareIn(program, "Work with people:"));
  exchangeCommands(declareIn(program, "Work with people:"));
  ciCommands(declareIn(program, "Keep the files right:"));
  codeCommands(declareIn(program, "Keep the files right:"));
  serviceCommands(declareIn(program, "Services:"));
  program.commandsGroup("Help:").helpCommand(true);
}
