import type { Entry } from "../../catalog/entry.ts";
import type { Format } from "../format.ts";
import { isBlank, lineCounter } from "../kit/lines.ts";
import { editDictionary } from "./editDictionary.ts";
import { parseDictionary } from "./parseDictionary.ts";

/** XML with an element for each name and text, as ASP.NET Boilerplate, nopCommerce and Umbraco have it. */
export const keyValueXml: Format = {
  syntax: "dotnet",
  read(xml) {
    const lineOf = lineCounter(xml);
    return (isBlank(xml) ? [] : parseDictionary(xml).items).map(({ key, text, element, isMixed }): Entry => {
      // Umbraco's arguments, and nopCommerce's tokens.
      const keep = text.match(/%(?:\d+|\w+(?:\.\w+)+)%/g);
      return { key, text, line: lineOf(element.start), ...(isMixed && { locked: true }), ...(keep && { keep }) };
    });
  },
  edit: editDictionary,
};
