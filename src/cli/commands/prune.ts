import { count } from "../../wording/count.ts";
import { countPlaces } from "../../wording/countPlaces.ts";
import { placeOf } from "../../wording/placeOf.ts";
import { plain } from "../../wording/plain.ts";
import { shorten } from "../../wording/shorten.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";
import { waitNotice } from "../output/waitNotice.ts";

interface PruneFlags extends GlobalFlags {
  readonly yes?: boolean;
}

export const pruneCommand: CommandDefinition<PruneFlags> = {
  name: "prune",
  summary: "list entries that are no longer in the source",
  addFlags: (command) => command.option("-y, --yes", "remove them"),
  run,
};

async function run(flags: PruneFlags): Promise<number> {
  const { prune } = await import("../../operations/prune.ts");
  const { orphans, problems } = await prune({ ...projectOptions(flags), remove: flags.yes, onWait: waitNotice(flags) });
  printProblems(problems, flags);
  if (flags.quiet && flags.yes) return exitCodeOf(problems);
  const lines = orphans.map((each) => plain(`${placeOf(each)}: ${each.key} = ${shorten(each.text)}`));
  const total = `${count(orphans.length, "orphan")} from ${countPlaces(orphans.map((each) => each.file))}`;
  const closing = flags.yes ? `Removed ${total}.` : `"locsync prune --yes" would remove ${total}.`;
  const nothing = exitCodeOf(problems) === 0 ? "There are no orphans." : "Nothing was removed.";
  printResult([...lines, orphans.length > 0 ? closing : nothing]);
  return exitCodeOf(problems);
}
