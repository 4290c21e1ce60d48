import { EntryList } from "../../src/catalog/EntryList.ts";
import { hashText } from "../../src/catalog/hashText.ts";
import { keyName } from "../../src/catalog/key.ts";

/** A catalog in English and the other given cultures, with no file behind it. */
export function catalogOf(id: string, texts: Record<string, Record<string, string>>) {
  const entriesOf = (own: Record<string, string>) => Object.entries(own).map(([key, text]) => ({ key: [key], text }));
  return {
    id,
    sourceCulture: "en",
    targetCultures: Object.keys(texts).filter((culture) => culture !== "en"),
    cultures: new Map(Object.entries(texts).map(([culture, own]) => [culture, new EntryList(entriesOf(own))])),
    isNeutral: false,
    rules: { inherits: false },
    locate: (culture: string) => `${id}.${culture}`,
  };
}

export const record = (author: "human" | "machine", source: string, text: string) => ({
  author,
  sourceHash: hashText(source),
  sourceText: source,
  textHash: hashText(text),
});

export function statesOf(plan, culture: string) {
  const { entries } = plan.cultures.find((each) => each.culture === culture);
  return Object.fromEntries(
    [...entries.values()].map(({ source, state, isDue }) => [keyName(source.key), isDue ? `${state}, due` : state]),
  );
}

/** Makes every change to the value throw, in its maps too. */
export function frozen<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null || Object.isFrozen(value) || ArrayBuffer.isView(value)) return value;
  if (value instanceof Map) {
    for (const name of ["set", "delete", "clear"]) Object.defineProperty(value, name, { value: undefined });
    for (const each of value.values()) frozen(each);
  }
  for (const each of Object.values(value)) frozen(each);
  return Object.freeze(value);
}
