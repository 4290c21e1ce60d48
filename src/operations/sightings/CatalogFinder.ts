import { cultureSlot } from "../../discover/PathPattern.ts";
import { isEmbedded } from "../../dotnet/catalogKinds.ts";
import type { DotnetProject } from "../../dotnet/findDotnetProjects.ts";
import { ResxCatalogs, type ResxPlace } from "../../dotnet/ResxCatalogs.ts";
import type { Project } from "../project.ts";

/** What is needed, beside a plan, to say where a sighted key belongs. */
export interface SightingContext extends Pick<Project, "root" | "settings"> {
  readonly dotnet: readonly DotnetProject[];
}

const usualDefaults: readonly string[] = ["translation", "sharedresource", "sharedresources", "shared", "common"];
const plainName = /^[\p{L}\p{N}_][\p{L}\p{N}_-]{0,63}([./][\p{L}\p{N}_][\p{L}\p{N}_-]{0,63}){0,4}$/u;
const windowsDevice = /(^|\/)(con|prn|aux|nul|com\d|lpt\d)[./]/i;

/** Turns the name that an application has for a catalog into the catalog's id. */
export class CatalogFinder {
  readonly #context: SightingContext;
  readonly #ids: readonly string[];
  readonly #resx: ResxCatalogs;
  readonly #found = new Map<string | undefined, ResxPlace>();

  constructor(context: SightingContext, ids: readonly string[]) {
    this.#context = context;
    this.#ids = ids;
    this.#resx = new ResxCatalogs(context.root, context.dotnet, ids);
  }

  /** The catalog that exists, or else the one to create. */
  find(name: string | undefined): ResxPlace {
    let place = this.#found.get(name);
    if (!place) {
      place = name === undefined ? this.#byDefault() : this.#byName(name);
      if ("template" in place && !this.#ids.includes(place.template) && windowsDevice.test(place.template)) {
        place = { fault: "Windows allows no file of that name." };
      }
      if (this.#found.size < 10_000) this.#found.set(name, place);
    }
    return place;
  }

  #byDefault(): ResxPlace {
    const stated = this.#context.settings.watch?.defaultCatalog;
    if (stated !== undefined) return this.#byName(stated);
    const usual = usualDefaults.map((name) => this.#named(name)).find((ids) => ids.length === 1);
    const [template] = this.#ids.length === 1 ? this.#ids : (usual ?? []);
    if (template) return { template };
    const place = this.#ids.length === 0 ? this.#byName("translation") : undefined;
    return place && "template" in place ? place : { fault: 'It names no catalog. Set "watch.defaultCatalog".' };
  }

  #byName(name: string): ResxPlace {
    const named = this.#named(name);
    const [first] = named;
    if (first && named.length === 1) return { template: first };
    const resx = this.#resx.find(name);
    if (resx) return resx;
    if (first) return { fault: `"${name}" could be any of ${named.join(", ")}. Give more of its path.` };

    // i18next names a namespace even where each culture has a single file.
    const patterns = this.#patterns();
    const single = this.#ids.filter((id) => /(^|\/)\{culture\}\.\w+$/.test(id));
    if (
      single[0] &&
      single.length === 1 &&
      (name === "translation" || patterns.length === 0) &&
      /^[\w-]+$/.test(name)
    ) {
      return { template: single[0] };
    }
    // A dotted name with capitals is the base name of a library's own resources.
    if (patterns[0] && patterns.length === 1 && plainName.test(name) && !/^\p{Lu}.*\./u.test(name)) {
      return { template: patterns[0].replace("{name}", () => name) };
    }
    return { fault: `There is no catalog "${name}", and no resource in which to create it.` };
  }

  /** The catalogs whose path, with or without its culture and extension, ends with the name. */
  #named(name: string): string[] {
    const wanted = `/${name.toLowerCase()}`;
    const exact = this.#ids.filter((id) => `/${id.toLowerCase()}` === wanted || `/${stemOf(id)}` === wanted);
    if (exact.length > 0) return exact;
    const ending = this.#ids.filter((id) => `/${stemOf(id)}`.endsWith(wanted));
    const shallowest = ending.filter((id) => id.toLowerCase().includes(`${cultureSlot}${wanted}.`));
    return shallowest.length > 0 ? shallowest : ending;
  }

  /** The paths, each with a `{name}`, that a new namespace could take. */
  #patterns(): string[] {
    const stated = (this.#context.settings.resources ?? [])
      .map(({ path }) => path.replaceAll("\\", "/").replace(/^\.\/|\*\*\//g, ""))
      .filter((path) => path.split("{name}").length === 2 && !/[*?]/.test(path));
    const seen = this.#ids.flatMap((id) => {
      const pattern = id.replace(/(?<=\{culture\}\/).+(?=\.\w+$)|[^/]+(?=[./]\{culture\}\.\w+$)/, "{name}");
      return pattern === id || /\{name\}\/\{culture\}/.test(pattern) ? [] : pattern;
    });
    const all = [...new Set(seen.length > 0 ? seen : stated)];
    const others = all.filter((pattern) => !isEmbedded(pattern));
    return others.length > 0 || this.#context.dotnet.length > 0 ? others : all;
  }
}

function stemOf(id: string): string {
  return id.toLowerCase().replace(/[/._-]\{culture\}|^\{culture\}[/._-]|\.\w+$/g, "");
}
