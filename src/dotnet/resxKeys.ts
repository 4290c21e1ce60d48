/** `IStringLocalizer` shows a key that it cannot find, so the first keys of its catalogs are taken for texts. */
export function isLocalizerCatalog(catalogId: string): boolean {
  return /\.resx$/i.test(catalogId);
}
