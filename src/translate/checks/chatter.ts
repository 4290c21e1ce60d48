import { isMuchLonger, lengthOf } from "./length.ts";
import { adds, type Reply, wordsIn } from "./reply.ts";
import { isAboutTranslating, translationWord } from "./wrapping.ts";

// Models chat in English whatever they translate into, so English phrases are the surest sign.
const opener = /^(?:Sure|Certainly|Of course|Absolutely|Okay|Here is|Here['’]s|Here you go)\b[!,.: ]/;
const aboutTheTask =
  /\b(?:translat(?:es|ed|ion|e) (?:to|as|of|is|would|into|for|this|that)|literally|depending on (?:the )?context|let me know|hope (?:this|that) helps|please provide|could you (?:please )?(?:provide|clarify)|can also (?:be|mean))\b/i;
const noteLabel =
  /(?:[(（[*]|[^:：] |[。.])(?:Notes?|N\.B\.|Nota|Hinweis|Anmerkung|Remarque|Opmerking|Uwaga|Poznámka|Примечание|Примітка|Explanation|Alternatively|Alternative|注|備考|참고|ملاحظة)\**\s?[:：]/;
const translationLabel = new RegExp(`(?:${translationWord})[^:：]{0,30}[:：]`, "i");

/** `Sure! Here is the translation: Renombrar`; `Renombrar (Note: …)`. */
export function addedNote(reply: Reply): string | undefined {
  const { source, text } = reply;
  const reason = "has a note or a preamble";
  if (text.length < 12) return undefined;
  if (reply.targetLanguage !== "en" && (adds(opener, reply) || adds(aboutTheTask, reply))) return reason;
  const growth = lengthOf(text) / lengthOf(source);
  if (reply.hadParagraphs && growth > 1.5) return reason;
  if (/[:：]/.test(text)) {
    const colonsIn = (each: string): number => each.split(/[:：]/).length;
    if (colonsIn(text) > colonsIn(source)) {
      if (translationLabel.test(text) && !isAboutTranslating(source)) return reason;
      if (
        noteLabel.test(text) &&
        !/\b(?:note|notice|warning|attention|caution|remember|aware|careful|mind)/i.test(source)
      ) {
        return reason;
      }
    }
  }
  // Translators add short glosses in brackets. A note is a sentence, and longer than what it explains.
  const bracketed = growth > 2.5 && /[(（]([^()（）]{24,})[)）]\W?$/.exec(text)?.[1];
  if (bracketed && !/[(（]/.test(source) && wordsIn(bracketed).length > 4) return reason;
  // `Rename -> Renombrar`
  const afterSource = text.startsWith(source) && text.length > source.length + 3 && text.slice(source.length);
  return afterSource && /^ ?(?:->|=>|→|=) /.test(afterSource) ? "repeats the source before its translation" : undefined;
}

/** The word "or" by language. */
const orWords: Readonly<Record<string, string>> = {
  ar: "أو",
  bg: "или",
  ca: "o",
  cs: "nebo",
  da: "eller",
  de: "oder",
  el: "ή",
  es: "o",
  et: "või",
  fa: "یا",
  fi: "tai",
  fr: "ou",
  gl: "ou",
  he: "או",
  hi: "या",
  hr: "ili",
  hu: "vagy",
  id: "atau",
  it: "o|oppure",
  ja: "または",
  ko: "또는",
  lt: "arba",
  lv: "vai",
  nb: "eller",
  nl: "of",
  no: "eller",
  pl: "lub|albo",
  pt: "ou",
  ro: "sau",
  ru: "или",
  sk: "alebo",
  sl: "ali",
  sr: "или|ili",
  sv: "eller",
  th: "หรือ",
  tr: "veya",
  uk: "або",
  vi: "hoặc",
  zh: "或者|或",
};
const separators = new Map<string, RegExp>();
const choice = /[/|,&]|\b(?:or|and|either|whether|nor|vs|if)\b/i;

function separatorOf(language: string): RegExp {
  let separator = separators.get(language);
  if (!separator) {
    const gap = /^(?:zh|ja|th)$/.test(language) ? " ?" : " ";
    separator = new RegExp(` [(]?(?:or|OR):? | / |${gap}[(]?(?:${orWords[language] ?? "or"}):?${gap}`);
    separators.set(language, separator);
  }
  return separator;
}

/** `Renombrar or Cambiar nombre`: two versions, each about as long as a translation would be. */
export function alternatives({ source, text, sourceLanguage, targetLanguage }: Reply): string | undefined {
  const separator = separatorOf(targetLanguage).exec(text);
  if (!separator || choice.test(source) || separatorOf(sourceLanguage).test(source)) return undefined;
  const [first, second] = [text.slice(0, separator.index), text.slice(separator.index + separator[0].length)];
  if (Math.min(lengthOf(first), lengthOf(second)) < lengthOf(source) * 0.4) return undefined;
  // "Or" is a word of French, Romanian and others too, and any language may need its own "or" for one English word.
  const isEnglishOr = /^ \(?or/i.test(separator[0]) && !/^(?:en|fr|ro|oc|ca|eu|cy|br)$/.test(targetLanguage);
  const startsAgain =
    /^["“„«「\p{Lu}]/u.test(second) ||
    (separator[0] === " / " && /^\p{Lo}/u.test(second)) ||
    wordsIn(first)[0]?.toLowerCase() === wordsIn(second)[0];
  const isDoubled = lengthOf(text) > lengthOf(source) * 1.5;
  return isEnglishOr || first === second || (isDoubled && (startsAgain || wordsIn(source).length === 1))
    ? "offers two versions"
    : undefined;
}

const englishRefusal =
  /\b(?:I(?:['’]m| am) (?:sorry|unable|not able|afraid)|I apologi[sz]e|I (?:cannot|can['’]t|won['’]t|don['’]t|do not) \w+|[Aa]s an AI|language model)\b/;
const localRefusal =
  /(?:no puedo|je ne peux pas|ich kann (?:\S+ ){0,5}nicht|kann ich (?:\S+ ){0,3}nicht|non posso|não posso|ik kan (?:\S+ ){0,4}niet|nie mogę|не могу|не можу) ?(?:\S+ ){0,2}(?:ayudar|traduc|tradu|aider|helfen|übersetzen|aiutar|ajudar|helpen|vertalen|pomóc|przetłumaczyć|помочь|перевести|допомогти|перекласти)|我(?:无法|不能|無法)(?:帮|幫|协助|協助|翻译|翻譯)|(?:お手伝い|翻訳)(?:することは)?できません|(?:도와드릴|번역할) 수 없/i;
const inability = /\b(?:sorry|apolog|cannot|can['’]?t|unable|not|never|fail|AI\b|model)|n['’]t/i;

/** `I'm sorry, but I can't help with that.` */
export function refusal(reply: Reply): string | undefined {
  const { source, text, sourceLanguage, targetLanguage } = reply;
  if (text.length < 8) return undefined;
  const isRefusal =
    targetLanguage === "en"
      ? /\bI (?:cannot|can['’]t) (?:assist|comply|translate)|\bAs an AI\b/.test(text)
      : adds(englishRefusal, reply) || (sourceLanguage === "en" && localRefusal.test(text) && !inability.test(source));
  return isRefusal ? "is a refusal" : undefined;
}

const serviceError =
  /\b(?:(?:service|server) (?:is )?(?:temporarily |currently )?(?:unavailable|busy|overloaded)|internal server error|bad gateway|gateway time-?out|too many requests|(?:rate|quota|length|usage) limit|quota exceeded|invalid (?:api key|language pair|(?:source|target) language)|try again later|an error (?:has )?occurred|translation (?:failed|error|unavailable|not available)|MYMEMORY WARNING)\b/i;

/** An error that a service, or a proxy before it, put where the translation belongs. */
export function serviceMessage({ source, text, targetLanguage }: Reply): string | undefined {
  const phrase = targetLanguage === "en" ? undefined : serviceError.exec(text)?.[0];
  // Translators keep terms such as "rate limit" in English, but only where the source has them.
  const isNew = phrase && !wordsIn(phrase.toLowerCase()).every((word) => source.toLowerCase().includes(word));
  return isNew ? "is an error message" : undefined;
}

const questionWord = /^(?:What|Who|Where|When|Why|Which|How|Is|Are|Do|Does|Did|Can|Will|Would|Should|Have)\b[^.!]*\?$/;

/** `Me llamo Ana.` for `What is your name?`: a question came back as a statement, or a label as a whole sentence. */
export function answer({ source, text, targetLanguage }: Reply): string | undefined {
  if (!/[.!。！।۔]$/.test(text)) return undefined;
  const isLabel = source.length < 30 && /^\p{L}[\p{L}\d ()+/-]*$/u.test(source) && source.split(" ").length <= 3;
  if (isLabel && isMuchLonger(source, text)) return "explains the text, and does not translate it";
  if (!source.endsWith("?") || !questionWord.test(source)) return undefined;
  // Greek asks with a semicolon. The others ask with a particle, and may end with a full stop.
  if (
    /[?？؟;\u037e՞¿፧]|か。|[吗嗎呢]|是否|(?:까|나요|가요|까요)\.$/.test(text) ||
    /^(?:my|km|hy)$/.test(targetLanguage)
  ) {
    return undefined;
  }
  return "answers the question, and does not translate it";
}
