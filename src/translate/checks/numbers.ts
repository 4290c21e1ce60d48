import { asciiDigits } from "../../messages/masks/notation.ts";
import type { Reply } from "./reply.ts";

/** Words that make a number's zeros differ by language: 10,000 is 1万, and a billion is mil millones. */
const scale = /[万萬亿億千百만억천]|लाख|करोड़|हज़ार|\b(?:hundred|thousand|[mb]illion)|\d ?[kKM]\b/;
const clock = /\d ?[ap]\.?m\b/i;

/**
 * `14 Tagen` for `30 days`. A number that is only missing may be a word now (`dreißig`), and one that is only new may
 * have been a word (`January`, `1月`). So a fault is a number that is missing while another is new.
 */
export function changedNumber({ source, text }: Reply): string | undefined {
  if (!/\p{Nd}/u.test(source)) return undefined;
  const hasScale = scale.test(source) || scale.test(text);
  const [before, after] = [numbersIn(source, hasScale), numbersIn(text, hasScale)];
  const lacking = (numbers: readonly string[][], others: readonly string[][]): string[] => {
    const unmatched = others.flat();
    if (clock.test(source)) unmatched.push(...unmatched.map((hour) => String((Number(hour) + 12) % 24)));
    const take = (number: string): boolean => {
      const at = unmatched.indexOf(number);
      return at !== -1 && unmatched.splice(at, 1).length > 0;
    };
    const isMatched = ([whole = "", ...groups]: string[]): boolean =>
      take(whole) || (groups.length > 0 && groups.every(take));
    return numbers.filter((readings) => !isMatched(readings)).map(([whole = ""]) => whole);
  };
  const missing = lacking(before, after);
  if (missing.length === 0) return undefined;
  const added = lacking(after, before);
  if (added.length > 0 && !isSameAmount(missing[0], added[0], text)) {
    return `has ${added[0]} where the source has ${missing[0]}`;
  }
  // Nobody writes 2,517 in words.
  const lost = missing.find((number) => number.replace(/0+$/, "").length > 2 && !after.flat().includes(number));
  return lost && !/[〇一二三四五六七八九]/.test(text) ? `lacks the number ${lost}` : undefined;
}

/** Each number as a whole, without separators of thousands, and then its groups of digits: `2,500` and `1, 2`. */
function numbersIn(text: string, ignoresZeros: boolean): string[][] {
  const digits = asciiDigits(text.normalize("NFKC"));
  const plain = (number: string): string => number.replace(ignoresZeros ? /^0+(?=\d)|(?<=\d)0+$/g : /^0+(?=\d)/, "");
  const numbers = digits.match(/\d{1,3}(?:(?:,\d\d)*[,.'’ \u066c]\d{3})+(?!\d)|\d+/g) ?? [];
  return numbers.map((number) => {
    const groups = number.split(/\D/);
    return [groups.join(""), ...(number.includes(" ") ? groups : [])].map(plain);
  });
}

/** 24 hours are a day and 60 seconds a minute. Chinese says 8折, eight tenths of the price, for 20% off. */
function isSameAmount(missing: string | undefined, added: string | undefined, text: string): boolean {
  return (added === "1" && (missing === "24" || missing === "60")) || text.includes("折");
}

/** `9,99 €` for `$9.99`. The sign may become a word or a code, but not another currency's. */
export function changedCurrency({ source, text }: Reply): string | undefined {
  if (!/[$€£¥₹₽₩]/.test(source)) return undefined;
  const sign = /[$€£¥₹₽₩](?= ?[\d\ufdd0])|(?<=[\d\ufdd0] ?)[$€£¥₹₽₩]/.exec(source)?.[0];
  if (!sign || text.normalize("NFKC").includes(sign)) return undefined;
  const named = { "€": /\b(?:[Ee]uros?|EUR)\b/, $: /\b(?:[Dd][oó]ll?ar\w*|USD)\b/ };
  const other =
    text.match(/\p{Sc}/gu)?.find((each) => !source.includes(each)) ??
    Object.entries(named).find(([each, name]) => each !== sign && name.test(text) && !name.test(source))?.[0];
  return other ? `has ${other} where the source has ${sign}` : undefined;
}
