import type { CodeScan, CodeSighting } from "./codeScan.ts";

/** The sightings that are certain enough to be added to a catalog that lacks them. */
export function addable(scan: CodeScan): CodeSighting[] {
  return scan.sightings.filter((sighting) => !sighting.isUnsure);
}
