import type { DatabaseSettings } from "../../../../config/settings.ts";
import { dbLocalizationProvider } from "./dbLocalizationProvider.ts";
import { flatTable } from "./flatTable.ts";
import type { Tables } from "./tables.ts";
import { xlocalizer } from "./xlocalizer.ts";

/** One line for each value of the setting `store`. */
const stores: Readonly<Record<DatabaseSettings["store"], (settings: DatabaseSettings) => Tables>> = {
  xlocalizer: ({ table }) => xlocalizer(table),
  dblocalizationprovider: ({ table }) => dbLocalizationProvider(table),
  table({ table, columns }) {
    if (!table || !columns) throw new Error('The store "table" needs "table" and "columns".');
    return flatTable(table, columns);
  },
};

export function tablesOf(settings: DatabaseSettings): Tables {
  return stores[settings.store](settings);
}
