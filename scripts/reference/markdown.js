export const generatedNote = "<!-- Made from the code by `npm run reference`. Edit the descriptions there. -->";

/** Descriptions are plain text, so what Markdown would act on is escaped. */
export function plainText(text) {
  return text.replace(/[\\*_<|[`$]/g, "\\$&");
}

export function code(text) {
  return `\`${text.replaceAll("|", "\\|")}\``;
}

export function table(header, rows) {
  if (rows.length === 0) return [];
  const line = (cells) => `| ${cells.join(" | ")} |`;
  return [[line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n")];
}
