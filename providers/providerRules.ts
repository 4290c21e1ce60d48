import type * as v from "valibot";
import type { ProviderRules } from "../config/providerSettings.ts";
import { setting } from "../config/setting.ts";
import { checkProviderType, type Option, providerTypes, registrationOf } from "./registry.ts";

/** What the settings are checked against, gathered from the registry. */
export const providerRules: ProviderRules = { options: gatherOptions(), checkType: checkProviderType };

/** One setting for each option's name. Its description says what it means to each service that takes it. */
function gatherOptions(): v.ObjectEntries {
  const uses = new Map<string, { schema: Option["schema"]; typesByMeaning: Map<string, string[]> }>();
  for (const type of providerTypes) {
    for (const [name, { schema, meaning }] of Object.entries(registrationOf(type).options ?? {})) {
      const use = uses.get(name) ?? { schema, typesByMeaning: new Map<string, string[]>() };
      use.typesByMeaning.set(meaning, [...(use.typesByMeaning.get(meaning) ?? []), type]);
      uses.set(name, use);
    }
  }
  return Object.fromEntries(
    [...uses].map(([name, { schema, typesByMeaning }]) => {
      const sentences = [...typesByMeaning].map(([meaning, types]) => `${types.join(", ")}: ${meaning}.`);
      return [name, setting(schema, sentences.join(" "))];
    }),
  );
}
