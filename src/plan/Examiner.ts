import type { EntryList } from "../catalog/EntryList.ts";
import { hashLength } from "../catalog/hashText.ts";
import type { MessageRules } from "../messages/message.ts";
import { verifyHuman } from "../messages/verify.ts";
import type { RequiredText } from "./entry.ts";
import { looksLikePseudoText } from "./isPseudoText.ts";
import { rulesOf } from "./plan.ts";

/** What is worked out from an entry's two texts alone. It is most of the cost of planning. */
export interface Examined {
  readonly fault?: string;
  readonly looksLikePseudo: boolean;
}

/** The texts of one culture that passed verification. They are named by hashes, so this is true of any later file too. */
export interface VerifiedTexts {
  /** The culture's rules, as JSON. */
  readonly rules: string;
  /** For each text: the hash of its source with that one's own rules, its own hash, and `p` if it looks like pseudo text. */
  readonly items: string;
}

const pairLength = 2 * hashLength;
const itemLength = pairLength + 1;
const valid: Examined = { looksLikePseudo: false };
const validPseudo: Examined = { looksLikePseudo: true };

/** Examines a culture's texts in their order, except those that an earlier plan has verified against the same source. */
export class Examiner {
  readonly #rules: MessageRules;
  readonly #earlier: VerifiedTexts;
  /** The offset of the earlier item that is likely to be asked for next. */
  #next = 0;
  #offsets: Map<string, number> | undefined;
  /** The items so far. It is absent for as long as they are just the earlier ones. */
  #items: string[] | undefined;

  constructor(rules: MessageRules, earlier: VerifiedTexts | undefined) {
    const json = JSON.stringify(rules);
    this.#rules = rules;
    this.#earlier = earlier?.rules === json ? earlier : { rules: json, items: "" };
  }

  /** `checkHash` stands for the required text and its own rules. The text is at `position` in the list. */
  examine(required: RequiredText, checkHash: string, list: EntryList, position: number, textHash: string): Examined {
    const { items } = this.#earlier;
    if (!items.startsWith(textHash, this.#next + hashLength) || !items.startsWith(checkHash, this.#next)) {
      this.#items ??= [items.slice(0, this.#next)];
      const offset = items === "" ? undefined : this.#offsetOf(checkHash + textHash);
      if (offset === undefined) return this.#verify(required, checkHash, list.textAt(position), textHash);
      this.#next = offset;
    }
    const start = this.#next;
    this.#next += itemLength;
    this.#items?.push(items.slice(start, this.#next));
    return items[start + pairLength] === "p" ? validPseudo : valid;
  }

  /** It is the earlier object where nothing has changed. */
  verified(): VerifiedTexts {
    const { rules, items } = this.#earlier;
    const now = this.#items?.join("") ?? items.slice(0, this.#next);
    return now === items ? this.#earlier : { rules, items: now };
  }

  #verify(required: RequiredText, checkHash: string, text: string, textHash: string): Examined {
    const fault = verifyHuman(required.source.text, text, rulesOf(this.#rules, required));
    const looksLikePseudo = looksLikePseudoText(text, required.source.text);
    if (fault === undefined) this.#items?.push(checkHash, textHash, looksLikePseudo ? "p" : "-");
    return { fault, looksLikePseudo };
  }

  #offsetOf(pair: string): number | undefined {
    if (!this.#offsets) {
      const { items } = this.#earlier;
      this.#offsets = new Map();
      for (let at = 0; at < items.length; at += itemLength) this.#offsets.set(items.slice(at, at + pairLength), at);
    }
    return this.#offsets.get(pair);
  }
}
