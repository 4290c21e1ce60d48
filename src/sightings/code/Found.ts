import type { CodeSighting, ComputedKey } from "./codeScan.ts";
import type { Spelling } from "./spelling.ts";

/** Collects look-ups: as sightings where the key is spelled out, and as computed keys where it is not. */
export class Found {
  readonly sightings: CodeSighting[] = [];
  readonly computed = new Map<string, ComputedKey>();

  add(keys: readonly Spelling[], details: Omit<CodeSighting, "key">, expression = ""): void {
    const { file, line, platform, catalog } = details;
    const distinct = new Map(keys.map((key) => [`${key.isWhole} ${key.text}`, key]));
    for (const { text, isWhole } of distinct.values()) {
      if (!isWhole) {
        const computed = { file, line, platform, catalog, prefix: text, expression };
        this.computed.set(JSON.stringify(computed), computed);
      } else if (text.trim() !== "") this.sightings.push({ ...details, key: text });
    }
  }
}
