import { adds, type Reply } from "./reply.ts";

/** `Pulsa \"Iniciar\"`: a model escaped its reply once too often. */
export function removeBackslashes({ source, text }: Reply): string | undefined {
  if (!text.includes("\\") || source.includes("\\")) return undefined;
  return text
    .replace(/\\u([\da-fA-F]{4})/g, (escaped, code: string) => {
      const character = String.fromCharCode(Number.parseInt(code, 16));
      return /[\p{L}\p{P}\p{Zs}]/u.test(character) ? character : escaped;
    })
    .replace(/\\{1,3}(["'“”„«»*_`#.!()[\]/-])/g, "$1")
    .replace(/^(?:\\n)+ ?| ?(?:\\n)+$/g, "");
}

export function strayEscape(reply: Reply): string | undefined {
  const hasEscape = reply.text.includes("\\") && /\\(?:[nrt]|u[\da-f]{4})/i.test(reply.text);
  return hasEscape && !reply.source.includes("\\") ? "has an escape, such as \\n, that the source does not" : undefined;
}

const enclosed = /^(\*\*|`{1,3}|["'“”„‘‚«»‹「『])\s?(.+?)\s?(\*\*|`{1,3}|["'“”’‘«»›」』])([.。]?)$/;
const quotes = /["“”„«»‹›「」『』`]|\*\*|(?:^|\s)['‘‚]/;

/** `"Sind Sie sicher?"`: quotation marks, backticks or bold around the whole reply. */
export function removeQuotes({ source, text }: Reply): string | undefined {
  const [, open = "", inner = "", close = "", stop] = enclosed.exec(text) ?? [];
  if (!inner || /^["'“”„‘‚«»‹「『`*].*["'“”’‘«»›」』`*][.!?]?$/.test(source)) return undefined;
  if (/[*`]/.test(open + close) && open !== close) return undefined;
  // In `"A" or "B"`, the first and the last mark are no pair. In `"Press "A""` they are, and the source shows it.
  const hasInnerQuotes = quotes.test(inner);
  if (hasInnerQuotes && (!quotes.test(source) || marksIn(text) !== marksIn(source) + 2)) return undefined;
  if (hasInnerQuotes && /^[^"“”„«»「」]*[^\s("“”„«»「」]["“”»」]/.test(inner)) return undefined;
  return inner + stop;
}

function marksIn(text: string): number {
  return text.match(/["“”„«»‹›「」『』]|`+|\*\*|(?<!\p{L})['‘’‚]|['‘’‚](?!\p{L})/gu)?.length ?? 0;
}

/** The noun "translation" in the languages that models most often label a reply in. */
export const translationWord: string =
  "translation|traducción|traduction|traduzione|tradução|traducció|traducere|übersetzung|vertaling|översättning|" +
  "oversættelse|oversettelse|käännös|tłumaczenie|překlad|preklad|prijevod|fordítás|çeviri|terjemahan|bản dịch|" +
  "перевод|переклад|превод|μετάφραση|翻译|翻譯|译文|譯文|翻訳|번역|الترجمة|ترجمه|תרגום|अनुवाद|คำแปล";
const languageName = "(?:[A-Z][a-z]+ )?[A-Z][a-z]+(?: \\([\\w-]+\\))?";
const label = new RegExp(
  `^(?:(?:Here is|Here['’]s) (?:the|your) (?:${languageName} )?translat(?:ion|ed text)(?: (?:in|into|to) ${languageName})?` +
    `|(?:${languageName} )?[Tt]ranslation(?: (?:in|into|to) ${languageName})?|Translated text) ?: ?`,
);
const localLabel = new RegExp(`^(?:${translationWord}) ?[:：] ?`, "i");

/** `Translation: Renombrar`. Only a bare label is cut: after "Sure!", the model is chatting, and the reply is refused. */
export function removeLabel(reply: Reply): string | undefined {
  const { source, text, targetLanguage } = reply;
  if (!/[:：]/.test(text) || isAboutTranslating(source)) return undefined;
  const found = label.exec(text) ?? localLabel.exec(text);
  if (found) return text.slice(found[0].length) || undefined;
  // `Spanish: Renombrar`
  const [prefix, name] = /^([A-Z][a-z]+): /.exec(text) ?? [];
  if (!prefix || !adds(/:/, reply)) return undefined;
  return name === new Intl.DisplayNames("en", { type: "language" }).of(targetLanguage)
    ? text.slice(prefix.length)
    : undefined;
}

const translating = new RegExp(`transl|locali[sz]|tradu|übersetz|${translationWord}`, "i");

export function isAboutTranslating(source: string): boolean {
  return translating.test(source);
}
