import { grouped } from "../../wording/count.ts";
import { plain } from "../../wording/plain.ts";
import { colorsFor } from "./print.ts";

/** The lines of a table. The first `labels` columns are set left, and the rest right. */
export function table(
  header: readonly string[],
  rows: readonly (readonly (string | number)[])[],
  labels = 1,
): string[] {
  const cells = [
    header,
    ...rows.map((row) => row.map((cell) => (typeof cell === "number" ? grouped(cell) : plain(cell)))),
  ];
  const widths = header.map((_, column) => cells.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0));
  const [title = "", ...body] = cells.map((row) =>
    row
      .map((cell, column) => (column < labels ? cell.padEnd(widths[column] ?? 0) : cell.padStart(widths[column] ?? 0)))
      .join("  ")
      .trimEnd(),
  );
  return [colorsFor(process.stdout).bold(title), ...body];
}
