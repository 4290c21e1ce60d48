import type { Mask, Notation } from "./notation.ts";

const xml = tagNotation("xml", "g", (id) => `<x id="${id}"/>`);
const html = tagNotation("html", "span", (id) => `<x id="${id}"></x>`);

/** `<x id="1"/>` and `<g id="2">…</g>`, as in XLIFF. */
export const xmlNotation = (): Notation => xml;

/** HTML has no empty-element tags, and services keep only the inline elements they know within a sentence. */
export const htmlNotation = (): Notation => html;

function tagNotation(markup: "xml" | "html", pair: string, single: (id: number) => string): Notation {
  const pattern = new RegExp(
    `<\\s*(?:\\/\\s*(x|${pair})\\s*|(x|${pair})\\s+id\\s*=\\s*["'“”]?(\\d+)["'“”]?\\s*(\\/\\s*)?)>`,
    "gi",
  );
  return {
    markup,
    write: ({ id, role }) => (role === "single" ? single(id) : role === "open" ? `<${pair} id="${id}">` : `</${pair}>`),
    read(reply: string): (string | Mask)[] | string {
      const items: (string | Mask)[] = [];
      const open: number[] = [];
      let from = 0;
      pattern.lastIndex = 0;
      for (let match = pattern.exec(reply); match; match = pattern.exec(reply)) {
        const [whole, closing, opening, digits, empty] = match;
        const words = reply.slice(from, match.index);
        const id = Number(digits);
        from = match.index + whole.length;
        items.push(words);
        if (closing?.toLowerCase() === "x") {
          if (words.trim()) return "a mask swallowed a word";
        } else if (closing) items.push({ id: open.pop() ?? 0, role: "close" });
        else if (opening?.toLowerCase() === "x" || empty) items.push({ id, role: "single" });
        else {
          open.push(id);
          items.push({ id, role: "open" });
        }
      }
      items.push(reply.slice(from));
      return items;
    },
  };
}
