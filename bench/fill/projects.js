import { readFileSync } from "node:fs";
import { join } from "node:path";
import { newFolder } from "../folders.js";
import { cultures, sourceTexts } from "../texts.js";

/** Texts in English, and an empty file for each other culture. */
export function jsonProject(texts, provider) {
  return newFolder({
    "translator.config.json": { providers: [provider] },
    "locales/en.json": texts,
    ...Object.fromEntries(cultures.map((culture) => [`locales/${culture}.json`, {}])),
  });
}

/** A time counts only if every text was translated. */
export function checkFilled(folder, texts) {
  for (const culture of cultures) {
    const filled = JSON.parse(readFileSync(join(folder, `locales/${culture}.json`), "utf8"));
    const unfilled = Object.keys(texts).find((key) => !filled[key] || filled[key] === texts[key]);
    if (unfilled) throw new Error(`${unfilled} was not translated into ${culture}`);
  }
}

/** 400 catalogs in five cultures: 2,000 files of 10 kB, with no settings. */
export function resxProject() {
  const entriesEach = 86;
  const texts = Object.values(sourceTexts(400 * entriesEach, "{0}"));
  const header = '  <resheader name="resmimetype">\n    <value>text/microsoft-resx</value>\n  </resheader>\n';
  const files = {};
  for (let catalog = 0; catalog < 400; catalog++) {
    const own = texts.slice(catalog * entriesEach, (catalog + 1) * entriesEach);
    for (const culture of ["", "de", "es", "fr", "it"]) {
      const data = own.map(
        (text, index) =>
          `  <data name="Text${index}" xml:space="preserve">\n    <value>${text}${culture && ` ${culture}`}</value>\n  </data>\n`,
      );
      const name = `Module${catalog % 20}/Resources/Page${catalog}${culture && `.${culture}`}.resx`;
      files[name] = `<?xml version="1.0" encoding="utf-8"?>\n<root>\n${header}${data.join("")}</root>\n`;
    }
  }
  const megabytes = Object.values(files).reduce((sum, text) => sum + text.length, 0) / 1e6;
  return { folder: newFolder(files), megabytes };
}
