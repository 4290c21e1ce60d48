import type { Browsing } from "./Browsing.ts";
import type { Deciding } from "./Deciding.ts";
import type { Model } from "./Model.ts";
import type { TypingGuard } from "./TypingGuard.ts";

/** What the page's parts act through. */
export interface Controls {
  readonly model: Model;
  readonly browsing: Browsing;
  readonly deciding: Deciding;
  readonly guard: TypingGuard;
}
