import { foldCulture } from "../../catalog/culture.ts";
import type { ReadContext } from "../format.ts";

/** For formats whose files hold either one culture or several: true where the path says that this is the culture's own. */
export function isNamedForCulture({ path, spelling, culture }: ReadContext): boolean {
  const words = (name: string): string => `-${foldCulture(name).replace(/[./]/g, "-")}-`;
  return path === undefined || words(path).includes(words(spelling ?? culture));
}
