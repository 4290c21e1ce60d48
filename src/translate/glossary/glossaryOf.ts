import { CultureNames } from "../../../config/CultureNames.ts";
import type { Settings } from "../../../config/settings.ts";
import { Glossary } from "./Glossary.ts";

/** The project's glossary, in which a culture may go by any of its names. */
export function glossaryOf(settings: Settings): Glossary {
  const names = new CultureNames(settings);
  return new Glossary(settings.glossary, (name) => names.named(name));
}
