export { defaultSourceCulture } from "../catalog/culture.ts";
export type { CatalogFiles } from "./catalogFiles.ts";
