import type { Entry } from "./entry.ts";
import { type Key, keyId } from "./key.ts";

/** How a runtime tells keys apart. */
export interface KeyRules {
  readonly ignoresCase?: boolean;
  /** Of a repeated key it takes the first, not the last. */
  readonly firstWins?: boolean;
}

/** Equal for keys that the runtime takes for the same. Plans and the ledger go by it. */
export function idOf(key: Key, rules: KeyRules): string {
  return rules.ignoresCase ? keyId(key).toLowerCase() : keyId(key);
}

/** The entries that count, in order. A repeated key keeps its first place. */
export function byKey(entries: readonly Entry[], rules: KeyRules): Map<string, Entry> {
  const keyed = new Map<string, Entry>();
  for (const entry of entries) {
    const id = idOf(entry.key, rules);
    if (!rules.firstWins || !keyed.has(id)) keyed.set(id, entry);
  }
  return keyed;
}

export function hasKey(entry: Entry | undefined, key: Key): boolean {
  return entry?.key.length === key.length && entry.key.every((segment, index) => segment === key[index]);
}
