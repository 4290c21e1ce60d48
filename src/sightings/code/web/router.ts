import type { CodeSighting } from "../codeScan.ts";
import { abpRoute, isAbpCatalog } from "../dotnet/abpRoute.ts";
import type { Catalogs, Route, Router } from "../platform.ts";

const deepestScope = 3;
const defaultNamespace = "translation";

/** Says where scripts look for the keys that name no namespace. */
export function webRouter(uses: readonly CodeSighting[], catalogs: Catalogs): Router {
  const abp = [...catalogs.plans.values()].filter((plan) => isAbpCatalog(plan, catalogs));
  const has = (id: string, key: string): boolean => {
    const plan = catalogs.plans.get(id);
    return plan !== undefined && catalogs.keysOf(plan).find(key) !== undefined;
  };
  /**
   * Some libraries load `en/cart.json` or `cart/en.json` under the name `cart`, so that its `title` is `cart.title`.
   * That of `en/shop/cart.json` is `shop.cart.title`.
   */
  const scopeOf = (use: CodeSighting): { catalog: string; key: string } | undefined => {
    if (use.catalog !== undefined) return undefined;
    const segments = use.key.split(".");
    for (let depth = Math.min(segments.length - 1, deepestScope); depth > 0; depth--) {
      const scope = segments.slice(0, depth).join("/");
      const isNamed = (id: string): boolean =>
        id.includes(`{culture}/${scope}.`) || id.includes(`/${scope}/{culture}.`);
      const catalog = catalogs.near(use).find(isNamed);
      if (catalog) return { catalog, key: segments.slice(depth).join(".") };
    }
    return undefined;
  };
  const scoped = new Set(
    uses
      .flatMap((use) => [scopeOf(use) ?? []].flat())
      .flatMap(({ catalog, key }) => (has(catalog, key) ? catalog : [])),
  );

  /** i18next's `resources` for one language hold its namespaces, so a file of them has its texts below `translation`. */
  const inBundle = (use: CodeSighting): string => `${defaultNamespace}.${use.key}`;
  const plainUses = uses.filter(({ catalog }) => catalog === undefined || catalog === defaultNamespace);
  const hitsIn = (id: string, keyOf: (use: CodeSighting) => string): number =>
    plainUses.filter((use) => has(id, keyOf(use))).length;
  const wrapping = new Set(plainUses.flatMap((use) => catalogs.near(use).filter((id) => has(id, inBundle(use)))));
  // An application may also have a feature of that name.
  const bundles = new Set([...wrapping].filter((id) => hitsIn(id, inBundle) > hitsIn(id, ({ key }) => key)));

  return (use): Route | undefined => {
    // A text is in many a catalog, such as the server's, so only the application's own count.
    if (use.names === "text") {
      const near = catalogs.near(use);
      return { sighting: use, home: near[0], lookups: near.map((catalog) => ({ catalog, key: use.key })) };
    }
    // The server sends ABP's texts, along with those of its packages. They are asked for as `Shop::Title`.
    if (abp.length > 0 && use.key.includes("::")) {
      const route = abpRoute({ ...use, key: use.key.slice(use.key.indexOf("::") + 2) }, abp, catalogs);
      return { ...route, doubt: "the server also sends the texts of ABP's packages" };
    }
    const near = (use.catalog ?? defaultNamespace) === defaultNamespace ? catalogs.near(use) : [];
    const own = near.filter((id) => bundles.has(id));
    if (own.length > 0 && !near.some((id) => has(id, use.key))) {
      const key = inBundle(use);
      return { sighting: { ...use, key }, home: own[0], lookups: own.map((catalog) => ({ catalog, key })) };
    }
    const scope = scopeOf(use);
    if (!scope || !scoped.has(scope.catalog) || catalogs.near(use).some((id) => has(id, use.key))) return undefined;
    return { sighting: { ...use, key: scope.key }, home: scope.catalog, lookups: [scope] };
  };
}
