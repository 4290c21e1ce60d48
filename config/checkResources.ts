import type { SettingFault } from "./checkShape.ts";
import { databaseEntries } from "./databaseSettings.ts";
import type { DatabaseSettings, ResourceSettings, Settings, WrittenResource, WrittenSettings } from "./settings.ts";

type Name = keyof WrittenResource;

const fileSettings: readonly Name[] = ["path", "format", "source", "exclude"];
const databaseSettings = Object.keys(databaseEntries) as readonly Name[];

/** A resource is either files or a database, and has the settings of its kind. */
export function* checkResources({ resources = [] }: WrittenSettings): Generator<SettingFault> {
  const seen = new Set<string>();
  for (const [index, resource] of resources.entries()) {
    const fault = (name: Name, what: string): SettingFault => ({
      path: ["resources", index, name],
      message: `"resources[${index}].${name}" ${what}.`,
    });
    const { store, name, table } = resource;
    const foreign = store ? fileSettings : databaseSettings;
    const required: Name[] = store === "table" ? ["url", "table", "columns"] : store ? ["url"] : ["path"];
    for (const each of foreign)
      if (resource[each]) yield fault(each, store ? "is not for a database" : 'needs a "store"');
    for (const each of required) if (!resource[each]) yield fault(each, "is required");
    if (store !== "table" && resource.columns) yield fault("columns", 'is only for the store "table"');
    const id = `${store} ${name ?? table}`;
    if (store && seen.has(id)) yield fault("name", "must tell this database from an earlier one with the same tables");
    seen.add(id);
  }
}

export function splitResources({ resources, ...rest }: WrittenSettings): Settings {
  if (!resources) return rest;
  return {
    ...rest,
    resources: resources.filter((resource): resource is ResourceSettings => !resource.store),
    databases: resources.filter((resource): resource is DatabaseSettings => !!resource.store),
  };
}
