import { grouped } from "../../../wording/count.ts";
import { plain } from "../../../wording/plain.ts";
import { shorten } from "../../../wording/shorten.ts";

/** A heading and its list, of which as many items are shown as there is room for. */
export interface Section {
  readonly title: string;
  readonly items: readonly string[];
}

/** Only in a code span is a user's text safe from all of HTML, links, `@mentions` and `fixes #1`. */
export function literal(text: string, most = 300): string {
  const line = plain(shorten(text, most));
  const fence = "`".repeat(Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length)) + 1);
  return /^[` ]|[` ]$|^$/.test(line) ? `${fence} ${line} ${fence}` : fence + line + fence;
}

/** For cultures and figures. A user's text belongs in a list, where a `|` means nothing. */
export function markdownTable(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string[] {
  if (rows.length === 0) return [];
  const line = (cells: readonly (string | number)[]): string =>
    `| ${cells.map((cell) => (typeof cell === "number" ? grouped(cell) : cell)).join(" | ")} |`;
  return ["", line(header), line(header.map((_, index) => (index === 0 ? "---" : "--:"))), ...rows.map(line)];
}

// Room for a section's heading and for its last line.
const frame = 100;

/** The document within `limit` characters. The sections share the room, and each says how much it leaves out. */
export function fitMarkdown(head: readonly string[], sections: readonly Section[], limit: number): string {
  const filled = sections.filter((section) => section.items.length > 0);
  let room = limit - filled.length * frame;
  const take = (lines: readonly string[], share: number): string[] => {
    const floor = room - share;
    const taken: string[] = [];
    for (const line of lines) {
      if (room - line.length - 1 < floor) break;
      room -= line.length + 1;
      taken.push(line);
    }
    return taken;
  };
  const top = take(head, filled.length > 0 ? room / 2 : room);
  const body = filled.flatMap(({ title, items }, index) => {
    const bullets = items.map((item) => `- ${item}`);
    const shown = take(bullets, room / (filled.length - index));
    const hidden = items.length - shown.length;
    return ["", `### ${title}`, "", ...shown, ...(hidden > 0 ? [`- and ${grouped(hidden)} more`] : [])];
  });
  return [...top, ...body].join("\n");
}
