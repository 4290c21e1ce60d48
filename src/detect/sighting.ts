/** A key that a running application looked up, or that its source code uses. It may well exist already. */
export interface Sighting {
  /** As the application spells it: `cart.title`, `Save as...`. */
  readonly key: string;
  /** The source text, where the application gave one. */
  readonly text?: string;
  /** As the application names it: an i18next namespace, or a .NET base name such as `App.Resources.Pages.Index`. */
  readonly catalog?: string;
  readonly culture?: string;
}
