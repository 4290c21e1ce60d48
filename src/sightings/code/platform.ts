import type { Key } from "../../catalog/key.ts";
import type { DotnetProject } from "../../dotnet/findDotnetProjects.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { CodeSighting } from "./codeScan.ts";
import type { Found } from "./Found.ts";
import type { Workspace } from "./workspace.ts";

/** What the languages of one runtime share: how their files refer to each other, and how they name catalogs. */
export interface Platform<Facts = unknown> {
  /** Each sighting carries it. */
  readonly name: string;
  /** Matches the files that describe a project. They are listed, and a change to one starts a new scan. */
  readonly projectFiles: RegExp;
  /** A catalog's name may be the base name under which a project embeds it. */
  readonly hasBaseNames?: boolean;
  /** Adds to `found` the look-ups that take several files to work out. */
  link(facts: readonly Facts[], workspace: Workspace, found: Found): Promise<void>;
  canRead(catalogId: string): boolean;
  /** The id for a name that fits no existing catalog. It may be that of a catalog to create. */
  resolveUnknown(unknown: UnknownName, catalogs: Catalogs): string | undefined;
  /** Sees all of the platform's look-ups at once, since together they can show which library serves them. */
  router(uses: readonly CodeSighting[], catalogs: Catalogs): Router;
  /** What else code may write for a key, apart from its name. */
  namesInCode?(key: Key, plan: CatalogPlan, catalogs: Catalogs): string[];
  /** Why a framework may look a key up although no code does. */
  impliedUse?(key: Key, plan: CatalogPlan, catalogs: Catalogs): string | undefined;
  /** The look-ups that the runtime makes for keys which a text embeds. */
  embeddedKeys?(text: string, catalogId: string): Pick<CodeSighting, "key" | "catalog" | "suffixes">[];
}

export interface UnknownName {
  /** `undefined` for the default catalog. */
  readonly name: string | undefined;
  /** The ids that a new catalog of this name could have, the nearest first. */
  readonly proposed: readonly string[];
  /** The innermost folder around the code that holds catalogs. */
  readonly folder: string;
}

/** Gives `undefined` where the name of the catalog decides. */
export type Router = (use: CodeSighting) => Route | undefined;

/** Where the runtime looks for a key. */
export interface Route {
  /** With the segments and the text that a new entry would have. */
  readonly sighting: CodeSighting;
  /** The id of the catalog that should have the key. */
  readonly home: string | undefined;
  /** Each catalog that is tried, with the key as it spells it. With none and no doubt, this is no look-up of a text. */
  readonly lookups?: readonly { readonly catalog: string; readonly key: string }[];
  /** Why keys that are not found may exist all the same. It completes "These keys were not checked, because …". */
  readonly doubt?: string;
  /** Why a missing key cannot be added, as a sentence. */
  readonly refusal?: string;
}

/** What a platform may ask about the project's catalogs. */
export interface Catalogs {
  /** Also those that cannot be read just now, which have no plan. */
  readonly ids: readonly string[];
  readonly plans: ReadonlyMap<string, CatalogPlan>;
  /** The files of every catalog. */
  readonly files: readonly { readonly path: string; readonly id: string }[];
  readonly projects: readonly DotnetProject[];
  /** The id of the catalog that a name means in a file. It may not exist yet. With no name, the default catalog. */
  find(name: string | undefined, use: Pick<CodeSighting, "file" | "platform">): string | undefined;
  /** The catalogs that the platform can read in the innermost folder around a file that has any. */
  near(use: Pick<CodeSighting, "file" | "platform">): readonly string[];
  /** The keys of a catalog, by their dotted names. */
  keysOf(plan: CatalogPlan): {
    readonly size: number;
    find(name: string): Key | undefined;
    isBranch(name: string): boolean;
  };
}
