import * as v from "valibot";
import { setting, text } from "./setting.ts";

const columnsSchema = v.strictObject({ key: text, culture: text, value: text, comment: v.optional(text) });

/** The settings of a resource that is a database. */
export const databaseEntries = {
  store: setting(v.picklist(["xlocalizer", "dblocalizationprovider", "table"]), "The kind of tables, for a database."),
  url: setting(text, "The database: postgres://, mysql://, sqlserver:// or sqlite:PATH. Write ${NAME} for a variable."),
  table: setting(text, "The table of texts, with its schema if need be."),
  columns: setting(
    columnsSchema,
    'For the store "table": the names of its columns, under key, culture, value and optionally comment.',
  ),
  name: setting(text, "Tells apart two databases whose tables have the same name."),
};
