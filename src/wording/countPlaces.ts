import { count } from "./count.ts";

// A database is named like `xlocalizer:XDbResources`, where a file has its path.
const database = /^(?:xlocalizer|dblocalizationprovider|table):/;

/** "2 files and 1 database", for the places that a report names. Each counts once. */
export function countPlaces(places: readonly string[]): string {
  const distinct = [...new Set(places)];
  const databases = distinct.filter((place) => database.test(place)).length;
  const files = count(distinct.length - databases, "file");
  if (databases === 0) return files;
  return databases < distinct.length ? `${files} and ${count(databases, "database")}` : count(databases, "database");
}
