import { type Format, FormatError } from "../format.ts";
import { editJson } from "../kit/json/editJson.ts";
import { readJson } from "../kit/json/readJson.ts";
import { type Cell, packFormat } from "./packFormat.ts";

export const veydlin: Format = packFormat({
  cells,
  edit(text, changes) {
    const order = [...cells(text), ...changes].map(({ key }) => key);
    return editJson(text, changes, { culture: "", order });
  },
});

function cells(text: string): Cell[] {
  return readJson(text).map((entry) => {
    const [row, code, more] = entry.key;
    if (typeof row === "number" && typeof code === "string" && more === undefined)
      return { ...entry, key: [row, code] };
    throw new FormatError('A pack is a list of rows, such as [{"en": "Yes", "de": "Ja"}].', entry.line);
  });
}
