import type { KeyPlaces } from "../operations/scan/keyPlaces.ts";
import { placeOf } from "../wording/placeOf.ts";
import type { Item } from "./items.ts";
import type { Snapshot } from "./Snapshot.ts";

// The page reads the files again whenever its window gets the focus, and a large project takes seconds to scan.
const freshMs = 60_000;

/** The places in the code that use each key. The code is scanned when the first row asks. */
export class CodePlaces {
  #places: Promise<KeyPlaces> | undefined;
  #forgottenAt = 0;

  async of({ project, plan }: Snapshot, { catalog, key }: Item): Promise<string[]> {
    this.#places ??= import("../operations/scan/keyPlaces.ts").then(({ keyPlaces }) => keyPlaces(project, plan));
    return (await this.#places)(catalog.id, key).map(placeOf);
  }

  /** The next row scans again, unless the last scan is recent. */
  forget(): void {
    if (Date.now() - this.#forgottenAt < freshMs) return;
    this.#forgottenAt = Date.now();
    this.#places = undefined;
  }
}
