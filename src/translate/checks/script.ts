import { scriptOf } from "../../catalog/culture.ts";
import { type Reply, wordsIn } from "./reply.ts";

const unicodeScripts: Readonly<Record<string, readonly string[]>> = {
  Hans: ["Hani"],
  Hant: ["Hani"],
  Jpan: ["Hani", "Hira", "Kana"],
  Kore: ["Hang", "Hani"],
  Aran: ["Arab"],
};
/** Languages that are commonly written in several scripts. Any of them is right unless the culture names one. */
const otherScripts: Readonly<Record<string, readonly string[]>> = {
  sr: ["Latn", "Cyrl"],
  bs: ["Cyrl"],
  uz: ["Latn", "Cyrl"],
  kk: ["Latn"],
  tt: ["Latn"],
  crh: ["Latn", "Cyrl"],
  ku: ["Latn", "Arab"],
  pa: ["Guru", "Arab"],
  sd: ["Deva"],
  ks: ["Deva"],
  kok: ["Latn"],
  mni: ["Beng", "Mtei"],
  sat: ["Latn", "Deva"],
  iu: ["Latn"],
  tzm: ["Latn", "Tfng"],
  zgh: ["Latn"],
};

interface Letters {
  /** A letter of the culture's script, where that is not Latin. */
  readonly own: RegExp | undefined;
  /** Letters of any script but the culture's and Latin. */
  readonly foreign: RegExp;
  readonly script: string;
}

const known = new Map<string, Letters | undefined>();

function lettersOf(culture: string, language: string): Letters | undefined {
  if (!known.has(culture)) known.set(culture, findLetters(culture, language));
  return known.get(culture);
}

function findLetters(culture: string, language: string): Letters | undefined {
  try {
    const script = scriptOf(culture);
    if (!script) return undefined;
    const others = /-[A-Z][a-z]{3}\b/.test(culture) ? [] : (otherScripts[language] ?? []);
    const scripts = [...(unicodeScripts[script] ?? [script]), ...others];
    const own = scripts.map((name) => `\\p{scx=${name}}`).join("");
    return {
      own: scripts.includes("Latn") ? undefined : new RegExp(`(?=\\p{L})[${own}]`, "u"),
      foreign: new RegExp(`[^\\P{L}\\p{sc=Latn}\\p{sc=Zyyy}${own}]+`, "gu"),
      // Plain `zh` is used for both kinds of characters.
      script: culture === "zh" ? "Hani" : script,
    };
  } catch {
    return undefined; // Intl does not know the culture, or Unicode has no property for its script.
  }
}

/** Chinese for `de`; Spanish for `zh-Hans`. Words that the source has too are names, and do not count. */
export function wrongScript({ source, text, targetCulture, targetLanguage }: Reply): string | undefined {
  const letters = lettersOf(targetCulture, targetLanguage);
  if (!letters) return undefined;
  const reason = `is not in the script of ${targetCulture}`;
  if (/[\u0370-\ufdcf]/.test(text)) {
    // One Greek or Cyrillic letter is a symbol, or a slip for its Latin twin.
    const isWord = (run: string): boolean => run.length > 1 || run >= "\u0530";
    if (text.match(letters.foreign)?.some((run) => isWord(run) && !source.includes(run))) return reason;
  }
  if (letters.own && !letters.own.test(text)) return hasNewWords(source, text) ? reason : undefined;
  return isOtherHan(source, text, letters.script) ? reason : undefined;
}

/** Whether the reply is mostly ordinary words of its own, and not the source's names, terms and abbreviations. */
function hasNewWords(source: string, text: string): boolean {
  const sourceWords = wordsIn(source.toLowerCase());
  const sourceLetters = sourceWords.join("");
  let balance = 0;
  for (const word of wordsIn(text.slice(0, 500))) {
    // A term of the source may have gained an ending.
    const stem = word.toLowerCase().slice(0, -1);
    const isFromSource =
      stem.length > 2
        ? sourceLetters.includes(stem)
        : sourceWords.some((each) => each.startsWith(stem) && each.length === word.length);
    if (isFromSource) balance -= word.length / 2;
    else if (/^\p{L}\p{Ll}{2,}$/u.test(word)) balance += word.length;
    // A short word may be an abbreviation or a key's name, but those have no accents.
    if (!isFromSource && /[à-öø-žơưạ-ỹ]/.test(word)) balance += 4;
  }
  return balance > 3;
}

// Frequent characters that only one of the two has.
const simplified =
  "这个们为时说对开关设请选择输错误载传确认户码录删编辑项显务网络连页标题单应现无转换复动创发间过还进样经从长东车书见头览键组级类图频";
const traditional =
  "這個們為時說對開關設請選擇輸錯誤載傳確認戶碼錄刪編輯項顯務網絡連頁標題單應現無轉換復動創發間過還進樣經從長東車書見頭覽鍵組級類圖頻";
const [simplifiedOnly, traditionalOnly] = [new RegExp(`[${simplified}]`, "g"), new RegExp(`[${traditional}]`, "g")];

/** The other kind of Chinese characters; or Chinese for Japanese or Korean, which use its script too. */
function isOtherHan(source: string, text: string, script: string): boolean {
  if (!/^(?:Han[st]|Jpan|Kore)$/.test(script)) return false;
  const count = (pattern: RegExp): number => text.match(pattern)?.filter((each) => !source.includes(each)).length ?? 0;
  if (script === "Kore") return !/[\uac00-\ud7af]/.test(text) && count(/[\u4e00-\u9fff]/g) > 1;
  if (script === "Jpan") return !/[\u3040-\u30ff]/.test(text) && count(simplifiedOnly) > 0;
  const [own, other] = script === "Hans" ? [simplifiedOnly, traditionalOnly] : [traditionalOnly, simplifiedOnly];
  return count(other) > 1 && count(own) === 0;
}
