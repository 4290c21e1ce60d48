import { suffixPlurals } from "../../formats/kit/suffixPlurals.ts";
import { type Sighting, sightingId } from "../../sightings/sighting.ts";

/** The key that the code spells: `seat` for `seat_one`. `undefined` for a key that is no plural form. */
export function pluralBaseOf(key: string): string | undefined {
  return suffixPlurals.split([key])?.base.join("");
}

/** With no default text, i18next reports the key in its place, without its plural suffix. */
export function hasDefaultText({ key, text }: Sighting): boolean {
  return !!text?.trim() && text !== key && text !== pluralBaseOf(key);
}

/** The sightings of each plural's forms. */
export function pluralGroups<Of extends Sighting>(sightings: readonly Of[]): Of[][] {
  const groups = new Map<string, Of[]>();
  for (const sighting of sightings) {
    const base = pluralBaseOf(sighting.key);
    if (base === undefined) continue;
    const id = sightingId({ ...sighting, key: base });
    groups.set(id, [...(groups.get(id) ?? []), sighting]);
  }
  return [...groups.values()];
}

/** A log line gives the text of one form only. The forms that came with none get that of `other`, or else of any form. */
export function borrowedTexts(sightings: readonly Sighting[]): Map<Sighting, string | undefined> {
  const borrowed = new Map<Sighting, string | undefined>();
  for (const forms of pluralGroups(sightings.filter(({ culture }) => culture !== undefined))) {
    const withText = forms.filter(hasDefaultText);
    const lender = withText.find(({ key }) => key.endsWith("_other")) ?? withText[0];
    for (const form of forms) if (form.text === undefined) borrowed.set(form, lender?.text);
  }
  return borrowed;
}

/** Whether a plural was reported with one text for several forms, as i18next does when only some have a default. */
export function sharesOneText(forms: readonly Sighting[]): boolean {
  const texts = new Set(forms.filter(hasDefaultText).map(({ text }) => text));
  return texts.size === 1 && new Set(forms.map(({ key }) => key)).size > 1;
}
