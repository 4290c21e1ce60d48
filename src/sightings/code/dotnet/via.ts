import type { CodeSighting } from "../codeScan.ts";

/** What .NET code shows of where a key is kept, beyond the base name. */
export interface Via {
  /** It goes through `IStringLocalizer` or its kin, so the library that the application sets up decides. */
  readonly isLocalizer?: boolean;
  /** The full name of the `T` in `IStringLocalizer<T>`. */
  readonly typeName?: string;
  /** The view whose localizer it is: `Shop.Views.Home.Index`. */
  readonly viewName?: string;
  /** `T` as one of ABP's resources, then the resources that it inherits from. */
  readonly resources?: readonly AbpResource[];
  /** The resx or resw file that the class which is used was generated from. */
  readonly resourceFile?: string;
  /** It asks Windows' resource loader, in the resw file of this name. Empty for any. */
  readonly resourceMap?: string;
  /** It asks the resource dictionaries. These XAML files define the key. */
  readonly dictionaries?: readonly string[];
}

export interface AbpResource {
  /** The name of its class. */
  readonly name: string;
  /** The file that declares the class. Left out where a package does. */
  readonly file?: string;
  /** As `[LocalizationResourceName]` gives it. */
  readonly shortName?: string;
  /** The folders that `AddVirtualJson` names. */
  readonly folders: readonly string[];
}

export function viaOf({ via }: Pick<CodeSighting, "via">): Via {
  return (via ?? {}) as Via;
}
