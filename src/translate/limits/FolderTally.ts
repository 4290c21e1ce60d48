import { appendFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { ensureIgnoredFolder } from "../../files/ensureIgnoredFolder.ts";
import { Tail } from "../cache/Tail.ts";
import type { Spent, Tally } from "./Allowance.ts";

/** Beside the replies and not among them, so that clearing those leaves it. */
const tallyFolder = "spent-v1";

/** One append-only file a month, of `day characters;` lines. Processes need no lock: each appends, and then reads. */
export class FolderTally implements Tally {
  readonly #cache: string;
  readonly #account: string;
  readonly #days = new Map<string, number>();
  #tail: Tail | undefined;

  constructor(cache: string, account: string) {
    this.#cache = cache;
    this.#account = account;
  }

  async add(day: string, characters: number): Promise<Spent> {
    const path = join(this.#cache, tallyFolder, `${this.#account}.${day.slice(0, 7)}.txt`);
    if (characters !== 0) {
      ensureIgnoredFolder(this.#cache);
      mkdirSync(join(this.#cache, tallyFolder), { recursive: true });
      // The opening line break ends a line that a full disk left torn, and the semicolon shows that one is whole.
      appendFileSync(path, `\n${day} ${characters};\n`);
    }
    if (this.#tail?.path !== path) {
      this.#days.clear();
      this.#tail = new Tail(path, () => this.#days.clear());
    }
    for (const line of this.#tail.read().split("\n")) {
      const [, date, count] = /^(\d{4}-\d\d-\d\d) (-?\d{1,12});$/.exec(line) ?? [];
      if (date) this.#days.set(date, (this.#days.get(date) ?? 0) + Number(count));
    }
    const month = [...this.#days.values()].reduce((sum, each) => sum + each, 0);
    return { day: Math.max(0, this.#days.get(day) ?? 0), month: Math.max(0, month) };
  }
}
