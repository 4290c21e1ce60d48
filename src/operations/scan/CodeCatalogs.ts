import type { DotnetProject } from "../../dotnet/findDotnetProjects.ts";
import type { CatalogPlan } from "../../plan/plan.ts";
import type { CodePlace } from "../../sightings/code/codeScan.ts";
import type { Catalogs, Platform } from "../../sightings/code/platform.ts";
import { platformOf } from "../../sightings/code/registry.ts";
import type { ProjectPlan } from "../planProject.ts";
import { CatalogFinder, type SightingContext } from "../sightings/CatalogFinder.ts";
import { KeyIndex } from "../sightings/KeyIndex.ts";
import { entriesOf } from "./entriesOf.ts";

type Origin = Pick<CodePlace, "file" | "platform">;

/** Finds the catalog that a name means in one source file. A repository may hold several applications. */
export class CodeCatalogs implements Catalogs {
  readonly ids: readonly string[];
  readonly plans: ReadonlyMap<string, CatalogPlan>;
  readonly projects: readonly DotnetProject[];
  readonly #context: SightingContext;
  readonly #finders = new Map<string, CatalogFinder>();
  readonly #found = new Map<string, string | undefined>();
  readonly #indexes = new Map<CatalogPlan, KeyIndex>();

  constructor({ catalogs, unplanned }: ProjectPlan, context: SightingContext) {
    this.plans = new Map(catalogs.map((plan) => [plan.catalog.id, plan]));
    this.ids = [...this.plans.keys(), ...unplanned.map(({ id }) => id)];
    this.projects = context.dotnet;
    this.#context = context;
  }

  readableBy(platform: Platform): readonly string[] {
    return this.ids.filter((id) => platform.canRead(id));
  }

  find(name: string | undefined, origin: Origin): string | undefined {
    const platform = platformOf(origin);
    const folder = this.#nearestFolder(origin.file, platform);
    const memo = JSON.stringify([name, platform.name, folder]);
    if (!this.#found.has(memo)) this.#found.set(memo, this.#choose(name, platform, folder));
    return this.#found.get(memo);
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

  /** The innermost folder around the file that holds catalogs. */
  #nearestFolder(file: string, platform: Platform): string {
    const ids = this.readableBy(platform);
    let folder = file;
    do folder = folder.slice(0, folder.lastIndexOf("/", folder.length - 2) + 1);
    while (folder && !ids.some((id) => id.startsWith(folder)));
    return folder;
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
