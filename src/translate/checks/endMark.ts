import { calendarWord } from "./capital.ts";
import { isMuchLonger } from "./length.ts";
import { type Reply, wordsIn } from "./reply.ts";

type EndMark = "." | ":" | "?" | "!";

const fullWidth = { ".": "。", ":": "：", "?": "？", "!": "！" };
const danda = { ".": "।" };
const noFullStop = { ".": "", "?": "" };
/** By language, the marks that differ from English ones. An empty one is left out in that language. */
const endMarks: Readonly<Record<string, Partial<Record<EndMark, string>>>> = {
  zh: fullWidth,
  yue: fullWidth,
  ja: fullWidth,
  fr: { ":": "\u00a0:", "?": "\u00a0?", "!": "\u00a0!" },
  br: { ":": "\u00a0:", "?": "\u00a0?", "!": "\u00a0!" },
  "fr-CA": { ":": "\u00a0:" },
  el: { "?": ";" },
  // Armenian puts its question and exclamation marks over a word, and not at the end.
  hy: { ".": "։", ":": "", "?": "", "!": "" },
  ar: { "?": "؟" },
  fa: { "?": "؟" },
  ps: { "?": "؟" },
  ckb: { "?": "؟" },
  ug: { "?": "؟" },
  dv: { "?": "؟" },
  ur: { ".": "۔", "?": "؟" },
  sd: { "?": "؟" },
  hi: danda,
  bn: danda,
  ne: danda,
  pa: danda,
  as: danda,
  or: danda,
  mai: danda,
  sa: danda,
  am: { ".": "።", ":": "፦" },
  ti: { ".": "።", ":": "፦" },
  my: { ".": "။", "?": "" },
  km: { ".": "។", ":": "៖" },
  th: noFullStop,
  lo: noFullStop,
  bo: noFullStop,
  dz: noFullStop,
};

const abbreviation =
  /(?:\b(?:etc|e\.g|i\.e|inc|ltd|co|corp|vs|no|nr|min|max|avg|approx|incl|excl|misc|sec|config|prev)|\.\w)\.$/i;

/** `su nombre` for `Your name:`. The mark is the target language's own. */
export function restoreEndMark({ source, text, targetCulture, targetLanguage }: Reply): string | undefined {
  const last = source.at(-1) ?? "";
  if (!".:?!…。：？！".includes(last) || !/[\p{L}\p{M}\p{N}\ufdd0]$/u.test(text)) return undefined;
  if (text.includes(source)) return undefined;
  // A mark would seem part of an address or a path.
  if (/\w[.:/]\w+$/.test(text.slice(-30)) && !/\w[.:/]\w+.$/.test(source.slice(-30))) return undefined;
  const ellipsis = /\.{3}$|…$/.exec(source)?.[0];
  // A language that ends with its verb moves the mark along with the words before it.
  if (ellipsis) return /\.{2}|…/.test(text) ? undefined : text + ellipsis;
  const mark = (last === "。" ? "." : last.normalize("NFKC")) as EndMark;
  const own = (endMarks[targetCulture] ?? endMarks[targetLanguage])?.[mark] ?? mark;
  if (!own || (last === "." && !endsSentence(source))) return undefined;
  if (mark !== "." && (text.includes(mark) || text.includes(own.trim()))) return undefined;
  const opener = targetLanguage === "es" ? { "?": "¿", "!": "¡" }[mark as string] : undefined;
  if (!opener || text.includes(opener)) return text + own;
  const lastSentence = text.split(/[.!?:] /).at(-1) ?? "";
  const start = text.length - lastSentence.length;
  return text.slice(0, start) + opener + text.slice(start) + own;
}

/** Not `Min.` or `e.g.`, whose translation may be a whole word. */
function endsSentence(source: string): boolean {
  if (abbreviation.test(source)) return false;
  const words = wordsIn(source);
  return words.length > 2 || (words.at(-1)?.length ?? 0) > 4 || source.endsWith("\ufdd0.");
}

const mostWordsInLabel = 4;

/** `Einstellungen.` for `Settings`. A longer source may be a sentence that only lacks its full stop. */
export function removeFullStop({ source, text }: Reply): string | undefined {
  const stop = text.at(-1) ?? "";
  if (!".。।۔".includes(stop) || !/[\p{L}\p{M}]$/u.test(source) || /[.,!?;:]/.test(source)) return undefined;
  const rest = text.slice(0, -1).trimEnd();
  const sourceWords = wordsIn(source);
  if (sourceWords.length > mostWordsInLabel || rest.includes(stop) || !/[\p{L}\p{M}]$/u.test(rest)) return undefined;
  // A whole sentence for a label is no translation, and its full stop shows that.
  if (isMuchLonger(source, text)) return undefined;
  if (stop !== ".") return rest;
  // The stop may belong to an abbreviation (`Einst.`, `мин.`, `févr.`). Those are short, and seldom end in a vowel.
  const words = wordsIn(rest);
  const [word = "", sourceWord = ""] = [words.at(-1), sourceWords.at(-1)];
  if (calendarWord.test(sourceWord) || abbreviation.test(`${sourceWord}.`)) return undefined;
  const isWhole =
    /\p{sc=Hangul}$/u.test(word) ||
    word.length >= 7 ||
    (word.length >= 4 && /[aeiouyаеиоуыэюяіьαεηιουως]\p{M}*$/u.test(word.normalize("NFD"))) ||
    (word.length >= 4 && words.length > 1 && rest.length >= source.length) ||
    (word.length >= 5 && word.length >= sourceWord.length);
  return isWhole ? rest : undefined;
}
