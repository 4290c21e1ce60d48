import { languageOf } from "../../catalog/culture.ts";
import { categoryOf } from "../../catalog/plural.ts";
import type { MessageRules } from "../message.ts";
import type { Choice } from "../syntax.ts";

// SmartFormat's own rules, which predate today's CLDR. Each list has, in order, a number that selects each form.
const samplesByLanguages: readonly (readonly [string, readonly number[]])[] = [
  ["az bm bo dz fa hu id ig ii ja jv ka kde kea km kn ko ms my sah ses sg th to vi wo yo zh", [5]],
  ["ak am bh fil guw gv hi ln mg nso ti tl tzm wa", [1, 5]],
  ["ga iu ksh kw se sma smi smj smn sms sk shi", [1, 2, 25]],
  ["be bs hr ru sh sr uk lt", [21, 2, 15]],
  ["ar", [0, 1, 2, 3, 11, 100]],
  ["br cy", [0, 1, 2, 3, 6, 5]],
  ["cs", [0, 1, 2, 5, 1.5]],
  ["lag", [0, 1, 5]],
  ["lv", [0, 21, 5]],
  ["mo ro", [1, 2, 20]],
  ["mt", [1, 2, 11, 20]],
  ["pl", [1, 2, 5, 1.5]],
  ["sl", [101, 2, 3, 5]],
];
const fixedSamples = new Map(
  samplesByLanguages.flatMap(([languages, samples]) => languages.split(" ").map((each) => [each, samples] as const)),
);

/** The other languages take two forms, or three with one for zero, or four with one for negative numbers too. */
function samplesOf(culture: string, count: number): readonly number[] {
  return fixedSamples.get(languageOf(culture)) ?? [-5, 0, 1, 5].slice(-Math.min(Math.max(count, 2), 4));
}

/** The target's forms for a plural that has `count` of them in the source. Forms are labelled by their positions. */
export function pluralChoices(count: number, { sourceCulture, targetCulture }: MessageRules): Choice[] {
  const own = samplesOf(sourceCulture, count).slice(0, count);
  const isFree = !fixedSamples.has(languageOf(sourceCulture));
  const twinOf = (number: number): number => {
    if (own.includes(number)) return own.indexOf(number);
    const category = categoryOf(number, sourceCulture);
    const alike = own.findIndex((each) => each > 0 && categoryOf(each, sourceCulture) === category);
    return isFree || alike < 0 ? own.length - 1 : alike;
  };
  return samplesOf(targetCulture, isFree ? count : 2).map((number, index) => ({
    label: String(index),
    from: [String(twinOf(number))],
    ...(number >= 0 && { sample: number }),
  }));
}

/** Why SmartFormat would throw on some whole number. */
export function pluralFault(count: number, culture: string): string | undefined {
  const needed = fixedSamples.get(languageOf(culture))?.filter(Number.isInteger).length;
  if (needed ? count >= needed : count >= 2 && count <= 4) return undefined;
  return `has ${count} plural form${count === 1 ? "" : "s"}, where SmartFormat needs ${needed ?? "2 to 4"} for ${culture}`;
}
