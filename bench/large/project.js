import { newFolder } from "../folders.js";
import { sourceTexts } from "../texts.js";

export const cultures =
  `af ar bg ca cs da de el es et fa fi fr he hi hr hu id it ja ko lt lv ms nb nl pl pt ro ru sk sl sq
  sv sw th tr uk vi zh`.split(/\s+/);

export const texts = sourceTexts(20_000);

/** 20,000 texts in English, to be filled into 40 cultures by the `pseudo` provider. It has only the source file. */
export function largeProject() {
  return newFolder({
    "translator.config.json": { targetCultures: cultures, providers: [{ type: "pseudo" }] },
    "locales/en.json": texts,
  });
}
