export type { CatalogFiles } from "./resolveCatalogs.ts";
