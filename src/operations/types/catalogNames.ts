/**
 * What code calls each catalog: its i18next namespace, or its path below the resources' folder.
 * Catalogs that would share a name get their whole paths.
 */
export function catalogNames(ids: readonly string[], folder: string, isDotnet: boolean): Map<string, string> {
  const short = ids.map((id) => (isDotnet ? belowResources(id, folder) : namespaceOf(id)));
  const isShared = (name: string): boolean => short.indexOf(name) !== short.lastIndexOf(name);
  return new Map(
    ids.map((id, index) => {
      const name = short[index] ?? "";
      return [id, isShared(name) ? withoutCulture(id) : name];
    }),
  );
}

function namespaceOf(id: string): string {
  const inside = /\{culture\}\/(.+)\.\w+$/.exec(id)?.[1];
  const name = inside ?? withoutCulture(id.slice(id.lastIndexOf("/") + 1)).replace(/\.\w+$/, "");
  return name || "translation";
}

function belowResources(id: string, folder: string): string {
  const path = withoutCulture(id.startsWith(folder) ? id.slice(folder.length) : id).replace(/\.\w+$/, "");
  return (
    path.replace(/^(\w*resources|properties|locali[sz]ation|locales?|lang\w*|i18n|strings)\/(?=.)/i, "") || "Texts"
  );
}

function withoutCulture(id: string): string {
  return id.replace(/[/._-]\{culture\}|^\{culture\}[/_-]?/g, "");
}
