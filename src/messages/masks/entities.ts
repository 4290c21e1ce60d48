const named = new Map(
  Object.entries({
    amp: "&",
    lt: "<",
    gt: ">",
    quot: '"',
    apos: "'",
    nbsp: "\u00a0",
    laquo: "«",
    raquo: "»",
    lsquo: "‘",
    rsquo: "’",
    ldquo: "“",
    rdquo: "”",
    hellip: "…",
    ndash: "–",
    mdash: "—",
  }),
);

export function encodeEntities(words: string): string {
  if (!/[&<>]/.test(words)) return words;
  return words.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/**
 * Decodes once. This holds for plain text too, which some services encode all the same: the source's own entities are
 * masked, so any in a reply are the service's.
 */
export function decodeEntities(words: string): string {
  if (!words.includes("&")) return words;
  return words.replace(/&(?:([a-z]+)|#(\d{1,7}|x[\da-f]{1,6}));/gi, (whole: string, name?: string, digits?: string) => {
    if (name) return named.get(name.toLowerCase()) ?? whole;
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}
