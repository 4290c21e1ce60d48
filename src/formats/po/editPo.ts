import type { Change } from "../../catalog/entry.ts";
import { type Key, keyId } from "../../catalog/key.ts";
import type { Edit, EditContext, EditResult } from "../format.ts";
import { bracketPlurals } from "../kit/bracketPlurals.ts";
import { isBlank, lineEnd, pastLineBreak } from "../kit/lines.ts";
import { Models } from "../kit/Models.ts";
import { commentLines } from "../kit/rows/commentLines.ts";
import { gapStart, removeBlocks } from "../kit/rows/spliceBlocks.ts";
import { anchor } from "../kit/sortChanges.ts";
import { currentFormsComment, currentFormsMark, outdatedForms } from "./fuzzy.ts";
import { flagsOf, type Po, type PoMessage, parsePo } from "./parsePo.ts";
import { formsOf, pluralFormsHeader, statedPluralForms } from "./pluralRule.ts";
import { machineMark, quote, spellField, spellHeader, spellOriginal, wrapsLines } from "./spellPo.ts";

/** All that is wished of one message. A plural's forms are written together. */
interface Wish {
  readonly key: Key;
  readonly isPlural: boolean;
  readonly changes: Change[];
}

export function editPo(text: string, changes: readonly Change[], context: EditContext): EditResult {
  const editor = new PoEditor(parsePo(text), context);
  const wishes = new Map<string, Wish>();
  for (const change of changes) {
    const base = bracketPlurals.split(change.key)?.base;
    const id = `${Boolean(base)} ${keyId(base ?? change.key)}`;
    if (!wishes.get(id)?.changes.push(change))
      wishes.set(id, { key: base ?? change.key, isPlural: Boolean(base), changes: [change] });
  }
  const refused = [...wishes.values()].flatMap((wish) => {
    const reason = editor.grant(wish);
    return reason ? wish.changes.map(({ key }) => ({ key, reason })) : [];
  });
  return { edits: editor.finish(), refused };
}

class PoEditor {
  readonly #po: Po;
  readonly #context: EditContext;
  readonly #models: Models<Po, [Po, PoMessage]>;
  readonly #present: ReadonlyMap<string, PoMessage>;
  readonly #obsolete: ReadonlySet<string>;
  readonly #wraps: boolean;
  readonly #edits: Edit[] = [];
  readonly #removed = new Set<PoMessage>();
  readonly #added: { readonly key: Key; readonly spelled: string }[] = [];
  #categories: readonly string[] | undefined;
  #hasNewPlural = false;

  constructor(po: Po, context: EditContext) {
    this.#po = po;
    this.#context = context;
    this.#models = new Models(context, parsePo, (file) =>
      file.messages.map((message): [string, [Po, PoMessage]] => [keyId(message.key), [file, message]]),
    );
    this.#present = new Map(po.messages.map((message) => [keyId(message.key), message]));
    this.#obsolete = new Set(po.obsolete.map(({ key }) => keyId(key)));
    this.#wraps = wrapsLines(po.messages.length > 0 ? po : (this.#models.first ?? po));
  }

  /** Gives the reason where it cannot. */
  grant(wish: Wish): string | undefined {
    const { key, isPlural, changes } = wish;
    const own = this.#present.get(keyId(key));
    const isSameKind = own !== undefined && Boolean(own.plural) === isPlural;
    const isRemoval = changes.every(({ text }) => text === undefined);
    if (isRemoval && !isSameKind) return undefined;
    if (own && !isSameKind)
      return `The file has this message ${own.plural ? "with" : "without"} a plural. Run msgmerge.`;

    if (isPlural) this.#categories ??= formsOf(this.#po, this.#context.culture).map(({ category }) => category);
    const categories: readonly (string | undefined)[] = isPlural ? (this.#categories ?? []) : [undefined];
    const before = categories.map((_, index) => own?.translations[index]?.text ?? "");
    const texts = [...before];
    const outdated = new Set(own && outdatedForms(own, texts.length));
    for (const change of changes) {
      const index = categories.indexOf(bracketPlurals.split(change.key)?.category);
      if (index === -1) return "The file's Plural-Forms has no such form.";
      texts[index] = change.text ?? "";
      if (change.outdated) outdated.add(index);
      else if (change.author) outdated.delete(index);
    }
    if (own && isRemoval && !texts.some(Boolean)) {
      this.#removed.add(own);
      return undefined;
    }
    // biome-ignore lint/suspicious/noControlCharactersInRegex: gettext uses these as separators
    if (/[\0\x04\p{Surrogate}]/u.test([...key, ...texts].join()))
      return "gettext cannot hold U+0000, U+0004 or half a character.";
    const isPartial = (forms: readonly string[]): boolean => forms.includes("") && forms.some(Boolean);
    if (isPartial(texts) && !isPartial(before))
      return "Another form of this plural has no text, and would show as blank.";
    const reason = own ? this.#replace(own, wish, texts, outdated) : this.#add(wish, texts, outdated);
    this.#hasNewPlural ||= isPlural && !reason;
    return reason;
  }

  /** `outdated` are the indexes of the texts that still need review. */
  #replace(message: PoMessage, wish: Wish, texts: readonly string[], outdated: ReadonlySet<number>): undefined {
    const { translations, comments, start, bodyStart, end } = message;
    for (const [index, text] of texts.entries()) {
      const field = translations[index];
      if (!field) this.#put(end, end, `\n${this.#field(wish, text, index)}`);
      else if (field.text !== text) this.#put(field.start, field.end, this.#field(wish, text, index));
    }
    const mark = comments.find((line) => line.text === machineMark);
    // It goes behind people's comments, and before those of the tools.
    const at = comments.length > 0 ? (comments.find((line) => /^#[.:,|]/.test(line.text))?.start ?? bodyStart) : start;
    if (!mark && isBy("machine", wish)) this.#put(at, at, `${machineMark}\n`);
    if (mark && isBy("human", wish)) this.#put(mark.start, pastLineBreak(this.#po.text, mark.end), "");
    if (!wish.changes.some((change) => change.author || change.outdated)) return;
    const listed = comments.find((line) => line.text.startsWith(currentFormsMark));
    const list = currentFormsComment(outdated, texts.length);
    if (listed) this.#put(listed.start, pastLineBreak(this.#po.text, listed.end), list ? `${list}\n` : "");
    else if (list) this.#put(at, at, `${list}\n`);
    if (outdated.size === 0) this.#unmarkFuzzy(comments);
    else if (!flagsOf(message).includes("fuzzy")) this.#markFuzzy(message, earlierLines(wish));
  }

  #markFuzzy({ comments, bodyStart }: PoMessage, earlier: readonly string[]): void {
    const flags = comments.find((line) => line.text.startsWith("#,"));
    if (flags) this.#put(flags.start, flags.end, `#, fuzzy${flags.text.slice(1)}`);
    const lines = [
      ...(flags ? [] : ["#, fuzzy"]),
      ...(comments.some(({ text }) => text.startsWith("#|")) ? [] : earlier),
    ];
    if (lines.length > 0) this.#put(bodyStart, bodyStart, `${lines.join("\n")}\n`);
  }

  /** `msgfmt` leaves a fuzzy message out. The `#|` lines show the source that its former text was made for. */
  #unmarkFuzzy(comments: PoMessage["comments"]): void {
    for (const { start, end, text } of comments) {
      const rest = text.startsWith("#|") ? "#" : text.replace(/(?<=^#(?:,.*)?),\s*fuzzy(?![\w-])/, "");
      if (rest === text) continue;
      if (rest.trim() === "#") this.#put(start, pastLineBreak(this.#po.text, end), "");
      else this.#put(start, end, rest);
    }
  }

  #add(wish: Wish, texts: readonly string[], outdated: ReadonlySet<number>): string | undefined {
    const { key, isPlural } = wish;
    if (key.length > 2 || key.some((segment) => typeof segment === "number") || key.join() === "")
      return "gettext cannot hold this key.";
    // msgfmt would stop at the duplicate.
    if (this.#obsolete.has(keyId(key)))
      return "The file has this message as an obsolete one (#~). Run msgmerge to bring it back.";
    const model = this.#models.find(keyId(key));
    const id = String(key.at(-1));
    const ids = {
      ...(key.length === 2 && { msgctxt: String(key[0]) }),
      msgid: id,
      ...(isPlural && { msgid_plural: id }),
    };
    const earlier = outdated.size > 0 ? earlierLines(wish) : undefined;
    const list = currentFormsComment(outdated, texts.length);
    const original =
      model && Boolean(model[1].plural) === isPlural
        ? [spellOriginal(...model, earlier)]
        : [
            ...commentLines("#.", wish.changes[0]?.comment),
            ...(earlier ? ["#, fuzzy", ...earlier] : []),
            ...Object.entries(ids).map(([keyword, text]) => spellField(keyword, text, this.#wraps)),
          ];
    const fields = texts.map((text, index) => this.#field(wish, text, index));
    this.#added.push({
      key,
      spelled: [...(isBy("machine", wish) ? [machineMark] : []), ...(list ? [list] : []), ...original, ...fields].join(
        "\n",
      ),
    });
    return undefined;
  }

  finish(): Edit[] {
    const { text, header, messages, obsolete } = this.#po;
    const model = this.#models.first;
    if (this.#hasNewPlural && header && !statedPluralForms(this.#po)) this.#statePluralForms(header);
    const kept = messages.filter((message) => !this.#removed.has(message));
    const order = this.#context.order.map((key) => bracketPlurals.split(key)?.base ?? key);
    for (const [after, group] of anchor(kept, this.#added, order)) {
      const spelled = group.map((each) => each.spelled).join("\n\n");
      const [previous, next] = [after ?? header, messages[0] ?? obsolete[0]];
      if (previous) this.#put(previous.end, previous.end, `\n\n${spelled}`);
      else if (next && this.#removed.delete(next)) this.#put(next.start, next.end, spelled);
      else if (next) this.#put(next.start, next.start, `${spelled}\n\n`);
      else if (isBlank(text)) this.#put(0, text.length, `${spellHeader(model, this.#context)}\n\n${spelled}\n`);
      else
        this.#put(
          gapStart(text, text.length),
          gapStart(text, text.length),
          `\n${spellHeader(model, this.#context)}\n\n${spelled}`,
        );
    }
    if (header && this.#edits.some((edit) => /\P{ASCII}/u.test(edit.text))) this.#stateCharset(header);
    const eol = (isBlank(text) ? undefined : lineEnd(text)) ?? lineEnd(model?.text ?? "") ?? "\n";
    const removals = removeBlocks(
      text,
      messages.filter((message) => this.#removed.has(message)),
    );
    return this.#edits.map((edit) => ({ ...edit, text: edit.text.replaceAll("\n", eol) })).concat(removals);
  }

  /** `msgfmt --check` refuses a translated plural under a header that has no rule. */
  #statePluralForms({ translations: [fields], end }: PoMessage): void {
    const line = `Plural-Forms: ${pluralFormsHeader(this.#po, this.#context.culture)}`;
    const template = /Plural-Forms: *nplurals=INTEGER; *plural=EXPRESSION;?/.exec(this.#po.text.slice(0, end));
    if (template) this.#put(template.index, template.index + template[0].length, line);
    else this.#put(end, end, `\n${quote(`${/[^\n]$/.test(fields?.text ?? "") ? "\n" : ""}${line}\n`)}`);
  }

  /** A copy of the template still says `CHARSET`, and `msginit` writes `ASCII` where the system has no locale. */
  #stateCharset({ end }: PoMessage): void {
    const found = /(?<=charset=)(?:CHARSET|(?:US-)?ASCII)\b/i.exec(this.#po.text.slice(0, end));
    if (found) this.#put(found.index, found.index + found[0].length, "UTF-8");
  }

  #field({ isPlural }: Wish, text: string, index: number): string {
    return spellField(isPlural ? `msgstr[${index}]` : "msgstr", text, this.#wraps);
  }

  #put(start: number, end: number, text: string): void {
    this.#edits.push({ start, end, text });
  }
}

/** The `#|` lines for the source that an outdated text was written for. */
function earlierLines({ isPlural, changes }: Wish): string[] {
  const sources = changes.flatMap(({ outdated, earlierSource }) => (outdated && earlierSource) || []);
  const [first, last] = [sources[0], sources.at(-1)];
  if (first === undefined || last === undefined) return [];
  return [`#| msgid ${quote(first)}`, ...(isPlural ? [`#| msgid_plural ${quote(last)}`] : [])];
}

function isBy(author: Change["author"], { changes }: Wish): boolean {
  return changes.some((change) => change.author === author);
}
