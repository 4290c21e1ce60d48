import { posix } from "node:path";
import { projectOf } from "../../dotnet/findDotnetProjects.ts";
import { type CodePlace, dotnetOnly, type Platform } from "../../sightings/code/codeScan.ts";
import { CatalogFinder, type SightingContext } from "../sightings/CatalogFinder.ts";

type Use = Pick<CodePlace, "file" | "platform">;

/** Finds the catalog that a name means in one source file. A repository may hold several applications. */
export class CodeCatalogs {
  readonly #context: SightingContext;
  readonly #ids: readonly string[];
  readonly #finders = new Map<string, CatalogFinder>();
  readonly #found = new Map<string, string | undefined>();

  constructor(context: SightingContext, ids: readonly string[]) {
    this.#context = context;
    this.#ids = ids;
  }

  /** The catalogs that a platform's code can read. */
  of(platform: Platform): readonly string[] {
    return platform === "dotnet" ? this.#ids : this.#ids.filter((id) => !dotnetOnly.test(id));
  }

  /** The id of the catalog, which may be one that does not exist yet. With no name, that of the default catalog. */
  find(name: string | undefined, use: Use): string | undefined {
    const folder = this.#home(use);
    const memo = JSON.stringify([name, use.platform, folder]);
    if (!this.#found.has(memo)) this.#found.set(memo, this.#choose(name, use.platform, folder));
    return this.#found.get(memo);
  }

  #choose(name: string | undefined, platform: Platform, folder: string): string | undefined {
    const places = [folder, ""].flatMap((each) => {
      const place = this.#finder(platform, each).find(name);
      return "template" in place ? place.template : [];
    });
    const existing = places.find((id) => this.#ids.includes(id));
    if (existing) return existing;
    if (platform === "javascript") return places.find((id) => !dotnetOnly.test(id));
    return (name && (this.#byFileName(name, folder) ?? this.#likeSiblings(places[0]))) || places[0];
  }

  /** In a project that keeps its texts in JSON or XML, nothing would read a new resx file. */
  #likeSiblings(resx: string | undefined): string | undefined {
    const project = resx && projectOf(this.#context.dotnet, resx);
    if (!project || !dotnetOnly.test(resx)) return undefined;
    const own = this.#ids.filter((id) => projectOf(this.#context.dotnet, id) === project);
    const sibling = own.find((id) => /(^|\/)\p{Lu}[^/]*\.\{culture\}\.(json|xml)$/u.test(id));
    if (!sibling || own.some((id) => /\.resx$/i.test(id))) return undefined;
    const [folder, stem] = [posix.dirname(sibling), posix.basename(resx, ".{culture}.resx")];
    // XLocalizer names the file as the resx would be named. J18n takes the type's own name.
    const name = posix.dirname(resx) === folder ? stem : stem.slice(stem.lastIndexOf(".") + 1);
    return posix.join(folder, `${name}.{culture}${posix.extname(sibling)}`);
  }

  /** Libraries that keep JSON or XML in place of resx name a file for the end of the base name. */
  #byFileName(baseName: string, folder: string): string | undefined {
    const wanted = baseName.toLowerCase().split(/[.+]/).reverse();
    const scored = this.#ids
      .filter((id) => !dotnetOnly.test(id))
      .map((id) => {
        const path = id.toLowerCase().replace(/[/._-]?\{culture\}|\.\w+$/g, "");
        const parts = path.split(/[/.+]/).reverse();
        const differs = parts.findIndex((part, index) => part !== wanted[index]);
        const alike = differs < 0 ? parts.length : differs;
        const isWhole = alike >= path.slice(path.lastIndexOf("/") + 1).split(/[.+]/).length;
        return { id, score: isWhole ? 2 * alike + Number(id.startsWith(folder)) : 0 };
      });
    return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.id;
  }

  /** The innermost folder around the file that holds catalogs. */
  #home({ file, platform }: Use): string {
    const ids = this.of(platform);
    let folder = file;
    do folder = folder.slice(0, folder.lastIndexOf("/", folder.length - 2) + 1);
    while (folder && !ids.some((id) => id.startsWith(folder)));
    return folder;
  }

  #finder(platform: Platform, folder: string): CatalogFinder {
    const memo = `${platform} ${folder}`;
    const context = platform === "dotnet" ? this.#context : { ...this.#context, dotnet: [] };
    const finder =
      this.#finders.get(memo) ??
      new CatalogFinder(
        context,
        this.of(platform).filter((id) => id.startsWith(folder)),
      );
    this.#finders.set(memo, finder);
    return finder;
  }
}
