import { Argument } from "commander";
import { SettingsError } from "../../../config/SettingsError.ts";
import type { CacheContents } from "../../operations/inspectCache.ts";
import { grouped } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import type { CommandDefinition } from "../command.ts";
import { type GlobalFlags, projectOptions } from "../flags.ts";
import { printJson, printResult } from "../output/print.ts";
import { exitCodeOf, printProblems } from "../output/printProblems.ts";
import { table } from "../output/table.ts";

interface CacheFlags extends GlobalFlags {
  readonly provider?: string;
  readonly shared?: boolean;
  readonly json?: boolean;
}

export const cacheCommand: CommandDefinition<CacheFlags> = {
  name: "cache",
  summary: "show or clear the cached replies",
  addFlags: (command) =>
    command
      .addArgument(
        new Argument("[action]", "count the replies, or remove them and keep the budgets")
          .choices(["show", "clear"])
          .default("show"),
      )
      .option("--provider <type>", "this service's replies only")
      .option("--shared", "clear the team's Redis too")
      .option("--json", "print the report as JSON"),
  run,
};

async function run(flags: CacheFlags, [action]: readonly string[]): Promise<number> {
  const { inspectCache } = await import("../../operations/inspectCache.ts");
  const isClearing = action === "clear";
  if (flags.shared && !isClearing) throw new SettingsError('--shared goes with "locsync cache clear".');
  const clear = isClearing ? (flags.shared ? "shared" : "local") : undefined;
  const report = await inspectCache({ ...projectOptions(flags), provider: flags.provider, clear });
  printProblems(report.problems, flags);
  if (flags.json) printJson(report);
  else if (!(flags.quiet && isClearing)) printResult(report.caches.flatMap((cache) => describe(cache, isClearing)));
  return exitCodeOf(report.problems);
}

function describe({ place, cleared, pairs }: CacheContents, isClearing: boolean): string[] {
  const total = pairs.reduce((sum, pair) => sum + pair.replies, 0);
  const replies = `${grouped(total)} ${total === 1 ? "reply" : "replies"}`;
  if (cleared) return [plain(`Removed ${replies} from ${place}.`)];
  if (isClearing) return [plain(`${place} still holds ${replies}. --shared clears it for the whole team.`)];
  const rows = pairs.map(({ provider, source, target, replies }) => [provider, source, target, replies]);
  return [
    plain(`${place} holds ${replies}.`),
    ...(total > 0 ? table(["Provider", "From", "Into", "Replies"], rows, 3) : []),
  ];
}
