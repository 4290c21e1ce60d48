import { loadSettings } from "../../config/loadSettings.ts";
import type { Settings } from "../../config/settings.ts";
import { providerRules } from "../../providers/providerRules.ts";

/** Reads the settings, and checks each provider's type and options against the registry. */
export function loadProjectSettings(root: string, file?: string): Promise<Settings> {
  return loadSettings(root, file, providerRules);
}
