import { Option } from "commander";
import { list } from "../flags.ts";
import type { Declare } from "./declare.ts";

export function exchangeCommands(add: Declare): void {
  add("export", "write XLIFF or CSV files for translators", () => import("../commands/export.ts"))
    .argument("[path]", "a folder, or one .xlf or .csv file (default: locsync-export)")
    .addOption(new Option("--format <format>", "the kind of file (default: xliff)").choices(["xliff", "csv"]))
    .option("--to <cultures>", "these cultures only, such as de,fr", list)
    .option("--pending", "only what needs a person: missing, machine, outdated and invalid texts")
    .addOption(new Option("--separator <character>", "of CSV (default: a comma)").choices([",", ";"]))
    .option("--force", "replace an earlier export")
    .option("--json", "print the report as JSON");

  add("import", "verify translators' files, and write their texts", () => import("../commands/import.ts"))
    .argument("<files...>", "XLIFF or CSV files, or folders of them")
    .option("--to <cultures>", "these cultures only; they may be new to the project", list)
    .option("--approve", "also mark the texts that come back unchanged as a person's")
    .option("--encoding <name>", "of CSV that is not Unicode, such as windows-1250")
    .option("--force", "take texts whose source or translation has changed since the export")
    .option("--dry-run", "list what would be imported; write nothing")
    .option("--json", "print the report as JSON");

  add("convert", "copy catalogs into another format or store", () => import("../commands/convert.ts"))
    .usage("[options] [source] <target>")
    .argument("[source]", "a catalog, one of its files, or a path pattern (default: every catalog)")
    .argument("[target]", "a format such as resx, a path such as out/{name}.{culture}.json, or a database's id")
    .option("--format <name>", "the target's format, where its extension does not decide")
    .option("--to <cultures>", "these cultures only, such as de,fr", list)
    .option("--force", "write into a target that has texts, replacing those of the same keys")
    .option("--json", "print the report as JSON");
}
