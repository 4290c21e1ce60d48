// Keys that a translator adds to a culture's file, and that no source has.
import type { Key } from "../catalog/key.ts";

const credits =
  /^[$@_]*(?:authorship|translators?|translated[ _-]?by|translat(?:ion|or)[ _-]?credits)$|^[$@_]+authors?$/i;
// `few`, `seats.few`, `Seats_Few`, `seatsFew`, `seats[few]`
const pluralForm = /(?:(?<![a-z])(?:zero|one|two|few|many)|Zero|One|Two|Few|Many|ZERO|ONE|TWO|FEW|MANY)(?=\]?$)/;
/** i18next spells a context as a suffix of the key, and the usual ones are these. */
export const genders = "male|female|masculine|feminine|neuter";
const gender = new RegExp(`_(?:${genders})$`);

/** A text or a list at the top of a file. */
export function isCredits([name, inner]: Key): boolean {
  return credits.test(`${name}`) && typeof inner !== "string";
}

/**
 * The keys that this one may be a variant of. A further plural form beside `other` is live wherever the runtime spells
 * plurals so, whether or not locsync knows that it does. Given a gender, i18next looks for `friend_female` first.
 */
export function keysVariedBy(key: Key): Key[] {
  const name = `${key.at(-1)}`;
  if (gender.test(name)) return [key.with(-1, name.replace(gender, ""))];
  const form = pluralForm.exec(name)?.[0];
  // By itself at the top of a file, `one` is a word.
  if (form === undefined || (form === name && key.length === 1)) return [];
  return ["other", "Other", "OTHER"].map((other) => key.with(-1, name.replace(pluralForm, other)));
}
