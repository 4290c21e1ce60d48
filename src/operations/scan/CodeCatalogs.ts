import type { DotnetProject } from "../../dotnet/findDotnetProjects.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { CodePlace } from "../../sightings/code/codeScan.ts";
import type { Catalogs, Platform } from "../../sightings/code/platform.ts";
import { platformOf } from "../../sightings/code/registry.ts";
import type { ProjectPlan } from "../planProject.ts";
import { CatalogFinder, type SightingContext } from "../sightings/CatalogFinder.ts";
import { KeyIndex } from "../sightings/KeyIndex.ts";
import { EntryIndex } from "./EntryIndex.ts";
import { entriesOf } from "./entriesOf.ts";

type Origin = Pick<CodePlace, "file" | "platform">;

/** Finds the catalog that a name means in one source file. A repository may hold several applications. */
export class CodeCatalogs implements Catalogs {
  readonly ids: readonly string[];
  readonly plans: ReadonlyMap<string, CatalogPlan>;
  readonly files: Catalogs["files"];
  readonly projects: readonly DotnetProject[];
  readonly #context: SightingContext;
  readonly #finders = new Map<string, CatalogFinder>();
  readonly #found = new Map<string, string | undefined>();
  readonly #indexes = new Map<CatalogPlan, KeyIndex>();
  readonly #entries = new Map<CatalogPlan, EntryIndex>();
  readonly #near = new Map<string, { readonly folder: string; readonly ids: readonly string[] }>();

  constructor({ catalogs, unplanned }: ProjectPlan, context: SightingContext) {
    this.plans = new Map(catalogs.map((plan) => [plan.catalog.id, plan]));
    this.ids = [...this.plans.keys(), ...unplanned.map(({ id }) => id)];
    this.files = [...catalogs.map(({ catalog }) => catalog), ...unplanned].flatMap(({ id, paths }) =>
      paths.map((path) => ({ id, path })),
    );
    this.projects = context.dotnet;
    this.#context = context;
  }

  readableBy(platform: Platform): readonly string[] {
    return this.ids.filter((id) => platform.canRead(id));
  }

  find(name: string | undefined, origin: Origin): string | undefined {
    const platform = platformOf(origin);
    const { folder } = this.#nearest(origin);
    const memo = JSON.stringify([name, platform.name, folder]);
    if (!this.#found.has(memo)) this.#found.set(memo, this.#choose(name, platform, folder));
    return this.#found.get(memo);
  }

  near(origin: Origin): readonly string[] {
    return this.#nearest(origin).ids;
  }

  entriesOf(plan: CatalogPlan): EntryIndex {
    const index = this.#entries.get(plan) ?? new EntryIndex(plan);
    this.#entries.set(plan, index);
    return index;
  }

  /** Whether any culture of a catalog has the key. */
  isTranslated(id: string, name: string): boolean {
    const plan = this.plans.get(id);
    return plan !== undefined && this.entriesOf(plan).isTranslated(name);
  }

  keysOf(plan: CatalogPlan): KeyIndex {
    let index = this.#indexes.get(plan);
    if (!index) {
      const keys = entriesOf(plan).map(({ key }) => key);
      index = new KeyIndex(keys, plan.catalog.rules);
      this.#indexes.set(plan, index);
    }
    return index;
  }

  #choose(name: string | undefined, platform: Platform, folder: string): string | undefined {
    const proposed = [folder, ""].flatMap((each) => {
      const place = this.#finder(platform, each).find(name);
      return "template" in place ? place.template : [];
    });
    return proposed.find((id) => this.ids.includes(id)) ?? platform.resolveUnknown({ name, proposed, folder }, this);
  }

  /** The innermost folder around the file that holds catalogs, and those catalogs. */
  #nearest(origin: Origin): { readonly folder: string; readonly ids: readonly string[] } {
    const memo = `${origin.platform} ${origin.file}`;
    let nearest = this.#near.get(memo);
    if (!nearest) {
      const ids = this.readableBy(platformOf(origin));
      let folder = origin.file;
      do folder = folder.slice(0, folder.lastIndexOf("/", folder.length - 2) + 1);
      while (folder && !ids.some((id) => id.startsWith(folder)));
      nearest = { folder, ids: ids.filter((id) => id.startsWith(folder)) };
      this.#near.set(memo, nearest);
    }
    return nearest;
  }

  #finder(platform: Platform, folder: string): CatalogFinder {
    const memo = `${platform.name} ${folder}`;
    let finder = this.#finders.get(memo);
    if (!finder) {
      const ids = this.readableBy(platform).filter((id) => id.startsWith(folder));
      finder = new CatalogFinder(platform.hasBaseNames ? this.#context : { ...this.#context, dotnet: [] }, ids);
      this.#finders.set(memo, finder);
    }
    return finder;
  }
}
