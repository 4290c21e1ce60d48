import * as v from "valibot";
import { setting, text, texts } from "./setting.ts";

const glossarySchema = v.strictObject({
  keep: setting(texts, "Names that are never translated. Letter case matters."),
  terms: setting(
    v.record(text, v.record(v.string(), text)),
    'Fixed translations by culture: {"workspace": {"de": "Arbeitsbereich"}}.',
  ),
});

const formalitySchema = v.picklist(["default", "more", "less"]);

/** The top-level settings that shape every provider's work. */
export const translationEntries = {
  description: setting(text, "What the application is and who uses it, for services that take context."),
  formality: setting(
    v.union([formalitySchema, v.record(v.string(), formalitySchema)]),
    'The tone: "more" or "less", or one by culture, with * for the rest: {"*": "less", "ja": "more"}.',
  ),
  instructions: setting(
    v.union([text, v.record(v.string(), text)]),
    'Your own words to a language model: one text, or texts by culture, with * for all: {"de": "Say du."}.',
  ),
  examples: setting(
    v.boolean(),
    "Whether a language model is shown people's translations of similar texts. By default it is.",
  ),
  maxLength: setting(
    v.record(text, v.pipe(v.number(), v.integer(), v.minValue(1))),
    'The most characters that a translation may have, by key. * stands for any characters: {"tabs.*": 12}.',
  ),
  glossary: setting(glossarySchema, "Names to keep, and terms with fixed translations."),
};

export type GlossarySettings = v.InferOutput<typeof glossarySchema>;
export type Formality = v.InferOutput<typeof formalitySchema>;
