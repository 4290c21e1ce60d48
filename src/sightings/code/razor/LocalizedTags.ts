import { tagHelperCall } from "../csharp/localizers.ts";
import { quoted } from "../quoted.ts";

/** An attribute's value or an element's content: what is written before any code, and whether code follows. */
export interface Written {
  text: string;
  isComputed: boolean;
}

export interface Tag {
  readonly name: string;
  /** By name in lower case, each with the place in the output that is kept for it. */
  readonly attributes: ReadonlyMap<string, Written & { readonly slot: number }>;
  readonly slot: number;
}

// .NET's `\s`, which differs from JavaScript's in U+0085 and U+FEFF.
const whiteSpace = /[\t-\r\x85\p{Z}]+/gu;

/** Turns XLocalizer's tag helpers into calls, written into the places that the reader keeps for them. */
export class LocalizedTags {
  readonly #output: string[];
  readonly #open: { readonly tag: Tag; readonly content: Written; depth: number }[] = [];

  constructor(output: string[]) {
    this.#output = output;
  }

  /** Markup that is rendered as it is written. */
  text(text: string): void {
    for (const { content } of this.#open) if (!content.isComputed) content.text += text;
  }

  /** Something whose output is known only at run time. */
  code(): void {
    for (const { content } of this.#open) content.isComputed = true;
  }

  start(tag: Tag, written: string, isEmpty: boolean): void {
    const attributes = [...tag.attributes];
    const isLocalized = tag.name === "localize" || attributes.some(([name]) => name.startsWith("localize"));
    const isRewritten = attributes.some(([name, { text }]) => name.startsWith("asp-") || text.startsWith("~/"));
    if (isLocalized || isRewritten || /^(partial|environment|cache|component|vc:.*)$/.test(tag.name)) this.code();
    this.text(written);
    for (const [name, value] of attributes) {
      if (name.startsWith("localize-att-")) this.#output[value.slot] = call(value, name, "");
    }
    if (isEmpty) return;
    for (const open of this.#open) if (open.tag.name === tag.name) open.depth++;
    // `localize-content` is true unless it is set, so any other `localize-` attribute localizes the content too.
    if (isLocalized && tag.attributes.get("localize-content")?.text !== "false") {
      this.#open.push({ tag, content: { text: "", isComputed: false }, depth: 1 });
    }
  }

  end(name: string, written: string): void {
    for (const open of this.#open) if (open.tag.name === name) open.depth--;
    const index = this.#open.findIndex(({ depth }) => depth === 0);
    const [closed] = index < 0 ? [] : this.#open.splice(index, 1);
    if (closed) {
      const { tag, content } = closed;
      const text = content.text.replace(whiteSpace, " ").replace(/^ | $/g, "");
      const source = tag.attributes.get("localize-source");
      const type = source && (/^typeof\([\p{L}\p{N}_.]+\)$/u.test(source.text) ? source.text : "source");
      this.#output[tag.slot] = call({ ...content, text }, `the content of <${tag.name}>`, type ? `, ${type}` : "");
    }
    this.text(written);
  }
}

/** The first argument says what a computed key is made of, for reports. */
function call({ text, isComputed }: Written, description: string, rest: string): string {
  return `${tagHelperCall}(${quoted(description)}, ${quoted(text)}${isComputed ? " + __markup" : ""}${rest});`;
}
