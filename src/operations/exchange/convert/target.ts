import type { Key } from "../../../catalog/key.ts";
import type { Problem } from "../../../catalog/problem.ts";
import type { StoredCatalog } from "../../../stores/store.ts";

/** Where one catalog is converted to. */
export interface Target {
  readonly id: string;
  /** As it stands now. `undefined` where it cannot be reached, which is added to `problems`. */
  load(problems: Problem[]): Promise<StoredCatalog | undefined>;
  /** Whether a source text may be empty. gettext would show its key instead. */
  readonly holdsEmpty: boolean;
  /** What a plain name needs before it to be a key, as `Key:` in Lexical. */
  readonly keyPrefix?: string;
  /** Whether a key of several segments keeps them. */
  keepsShape(key: Key): boolean;
}
