import { sourceOf } from "../../catalog/catalog.ts";
import type { Write } from "../../stores/store.ts";
import type { ProjectPlan } from "../planProject.ts";
import type { Resolution } from "../sightings/resolution.ts";

/**
 * Writes the translations that the code holds for new keys. They are a person's, and a machine's would hide them.
 * The caller holds the project's lock. A file that cannot be written is reported by the fill that tries it next.
 */
export async function addTranslations({ catalogs }: ProjectPlan, resolutions: readonly Resolution[]): Promise<void> {
  const fresh = resolutions.flatMap((each) => (each.kind === "new" && each.sighting.translations ? each : []));
  if (fresh.length === 0) return;
  for (const { catalog, cultures } of catalogs) {
    const own = fresh.filter((each) => each.catalog === catalog.id);
    for (const { culture } of cultures) {
      const writes = new Map<string, Write>();
      for (const { key, sighting } of own) {
        const text = sighting.translations?.[culture.toLowerCase()];
        if (text) writes.set(sighting.key, { key, text, expected: undefined, author: "human" });
      }
      if (writes.size === 0) continue;
      await catalog.write(
        culture,
        [...writes.values()],
        [...sourceOf(catalog), ...own].map(({ key }) => key),
      );
    }
  }
}
