import type { EditContext } from "../format.ts";
import { isBlank } from "./lines.ts";
import { unlessUnreadable } from "./unlessUnreadable.ts";

/** The files that a bilingual file takes new source texts from. Where there is no source file, any sibling may have one. */
export class Models<File, Item> {
  readonly first: File | undefined;
  readonly #items = new Map<string, Item>();
  readonly #waiting: string[];
  readonly #load: (path: string) => void;

  constructor(context: EditContext, parse: (text: string) => File, itemsOf: (file: File) => Iterable<[string, Item]>) {
    const add = (read: () => string | undefined): File | undefined =>
      unlessUnreadable(() => {
        const text = read() ?? "";
        const file = isBlank(text) ? undefined : parse(text);
        for (const [id, item] of file ? itemsOf(file) : []) if (!this.#items.has(id)) this.#items.set(id, item);
        return file;
      });
    this.first = add(() => context.model);
    this.#waiting = context.siblings?.slice(1) ?? [];
    this.#load = (path) => add(() => context.files?.read(path));
  }

  /** Siblings are read only while the item has not turned up. */
  find(id: string): Item | undefined {
    while (!this.#items.has(id) && this.#waiting.length > 0) this.#load(this.#waiting.shift() ?? "");
    return this.#items.get(id);
  }
}
