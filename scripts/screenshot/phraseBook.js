// A provider that knows the sample's machine texts and no others.
import { catalogs } from "./sample.js";

const entries = Object.assign({}, ...Object.values(catalogs));

export default {
  destination: "a phrase book",
  masks: ["xml"],
  limits: { texts: 50, bytes: 10_000, concurrency: 1 },
  takesNotes: true,
  language: (culture) => culture.language,
  async translate({ texts, notes, target }) {
    return texts.map((text, index) => {
      const known = entries[notes[index].key][target];
      const masks = text.match(/<(\w+)[^>]*>[^<]*<\/\1>|<[^>]*\/>/g) ?? [];
      return known?.text.replace(/\{[^}]*\}/g, () => masks.shift());
    });
  },
};
