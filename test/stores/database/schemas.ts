/** The tables as the applications create them. `serial` is the engine's spelling of a generated primary key. */
export const xlocalizerSchema = (serial: string) => `
  CREATE TABLE "XDbCultures" ("ID" varchar(20) PRIMARY KEY, "EnglishName" text,
    "IsActive" boolean NOT NULL, "IsDefault" boolean NOT NULL);
  CREATE TABLE "XDbResources" ("ID" ${serial}, "Key" varchar(255), "Value" text, "Comment" text,
    "CultureID" varchar(20), "IsActive" boolean NOT NULL,
    FOREIGN KEY ("CultureID") REFERENCES "XDbCultures" ("ID"), UNIQUE ("CultureID", "Key"));
  INSERT INTO "XDbCultures" VALUES
    ('en', 'English', true, true), ('de', 'German', true, false), ('tr', 'Turkish', true, false), ('it', 'Italian', false, false)`;

export const providerSchema = (serial: string) => `
  CREATE TABLE "LocalizationResources" ("Id" ${serial}, "Author" varchar(100) NOT NULL, "FromCode" boolean NOT NULL,
    "IsHidden" boolean NOT NULL, "IsModified" boolean NOT NULL, "ModificationDate" timestamp NOT NULL,
    "ResourceKey" varchar(700) NOT NULL UNIQUE, "Notes" varchar(3000));
  CREATE TABLE "LocalizationResourceTranslations" ("Id" ${serial}, "Language" varchar(10) NOT NULL,
    "ResourceId" integer NOT NULL, "Value" text, "ModificationDate" timestamp NOT NULL,
    FOREIGN KEY ("ResourceId") REFERENCES "LocalizationResources" ("Id"), UNIQUE ("Language", "ResourceId"))`;

export const ownSchema = `CREATE TABLE "my texts" ("order" varchar(100), "lang" varchar(10), "select" varchar(60), "note" text)`;
export const ownResource = {
  store: "table",
  table: "my texts",
  columns: { key: "order", culture: "lang", value: "select", comment: "note" },
};
