import { baseNameOfName, baseNameOfType, baseNameOfView } from "../../../dotnet/baseNames.ts";
import { type DotnetProject, projectOf } from "../../../dotnet/findDotnetProjects.ts";
import type { CodeSighting } from "../codeScan.ts";
import { type Call, type CsharpFacts, type Expression, simpleName, type TypeFacts, type TypeRef } from "./facts.ts";
import { pathOf, type Values } from "./Values.ts";

/** What Razor's `localize` tags and attributes are turned into. */
export const tagHelperCall = "__localize";
/** Their keys are not in the code. `AddXLocalizer` looks up messages of its own. */
export const wholesaleMethods: ReadonlySet<string> = new Set(["GetAllStrings", "AddXLocalizer"]);
export const localizerMethods: ReadonlySet<string> = new Set([
  "[]",
  "GetString",
  "GetHtml",
  tagHelperCall,
  ...wholesaleMethods,
]);

/** Where a look-up goes. With no `catalog`, the code does not say. */
export type Target = Pick<CodeSighting, "catalog" | "typeName" | "isUnsure">;

const localizerType = /^I?X?(String|Html|View)Localizer$/;
const factoryType = /^I?X?(String|Html)LocalizerFactory$/;

/** Finds the catalog behind a localizer, as ASP.NET Core's factories and XLocalizer's name it. */
export class Localizers {
  readonly #values: Values;
  readonly #projects: readonly DotnetProject[];
  readonly #files: ReadonlyMap<string, CsharpFacts>;
  readonly #registrations: readonly CsharpFacts[];

  constructor(values: Values, projects: readonly DotnetProject[], files: readonly CsharpFacts[]) {
    this.#values = values;
    this.#projects = projects;
    this.#files = new Map(files.map((facts) => [facts.file, facts]));
    this.#registrations = files.filter((facts) => facts.localizesAnnotations || facts.annotationResource);
  }

  /** `undefined` where the call is no look-up. */
  ofCall(call: Call, file: string): Target | undefined {
    if (call.name === "AddXLocalizer") return call.types[0] && this.ofType(call.types[0]);
    if (call.name === tagHelperCall) {
      const [, , source] = call.arguments;
      return source ? this.ofType(this.#values.typeNamed(source)) : this.#byDefault(file);
    }
    return call.of && localizerMethods.has(call.name) ? this.#ofReceiver(call.of, file) : undefined;
  }

  ofType(written: TypeRef | undefined): Target {
    const type = written && this.#values.types.resolve(written);
    return type ? this.ofDeclared(type) : { isUnsure: true };
  }

  ofDeclared({ name, file, isGeneric }: TypeFacts): Target {
    if (this.registration(file, "usesDatabase")) return {};
    if (isGeneric) return { isUnsure: true };
    const project = projectOf(this.#projects, file);
    if (!project) return { catalog: name, typeName: name };
    // XLocalizer does not repeat the resources' folder for a class that lies in it.
    const home = `${project.localizerNamespace}.${project.resourcesPath.replaceAll("/", ".")}.`;
    const isAtHome = name.startsWith(home) && this.registration(file, "defaultResource") !== undefined;
    return { catalog: isAtHome ? name : baseNameOfType(project, name), typeName: name };
  }

  /** The one catalog of all data annotations, where the application sets one up. */
  ofAnnotations(file: string): Target | undefined {
    const [resource, name] = [this.registration(file, "annotationResource"), this.registration(file, "annotationName")];
    const project = resource && projectOf(this.#projects, this.#values.types.resolve(resource)?.file ?? file);
    return name && project ? { catalog: baseNameOfName(project, name) } : resource && this.ofType(resource);
  }

  /** The catalog of a class that was generated from a resx file. */
  ofGenerated(written: TypeRef | undefined): Target {
    const type = written && this.#values.types.resolve(written);
    const catalog = type && this.#files.get(type.file)?.generatedFrom;
    return catalog ? { catalog } : { isUnsure: true };
  }

  /** What the file's own project sets up, or else what the only project that does so does. */
  registration<Name extends "annotationResource" | "annotationName" | "defaultResource" | "usesDatabase">(
    file: string,
    name: Name,
  ): CsharpFacts[Name] | undefined {
    const project = projectOf(this.#projects, file);
    const own = this.#registrations.filter((facts) => projectOf(this.#projects, facts.file) === project);
    const hosts = new Set(this.#registrations.map((facts) => projectOf(this.#projects, facts.file)));
    return (hosts.size === 1 ? this.#registrations : own).find((facts) => facts[name])?.[name];
  }

  #ofReceiver(receiver: Expression, file: string): Target | undefined {
    const localizers = this.#values
      .inheritedTypes(receiver)
      .filter((type) => localizerType.test(simpleName(type.name)));
    const origins = this.#values.origins(receiver);
    const targets = [
      ...localizers.flatMap(({ arguments: [type] }) => (type ? this.ofType(type) : [])),
      ...origins.flatMap((each) => (each.kind === "call" && this.#created(each, file)) || []),
    ];
    const [first] = targets;
    if (first) return targets.every(({ catalog }) => catalog === first.catalog) ? first : { isUnsure: true };
    if (localizers.some((type) => type.name.endsWith("ViewLocalizer"))) return this.#ofView(file);
    if (localizers.length > 0) return this.#byDefault(file);
    // A base class in a package may declare it.
    const name = origins.length === 1 ? simpleName(pathOf(receiver)?.name ?? "") : "";
    return /^(L|\w*[Ll]ocali[sz]er)$/.test(name) ? { isUnsure: true } : undefined;
  }

  #created({ of, name, arguments: [first, second] }: Call, file: string): Target | undefined {
    if (name === "WithCulture" && of) return this.#ofReceiver(of, file);
    if (name !== "Create" || !of) return undefined;
    if (!this.#values.statedTypes(of).some((type) => factoryType.test(simpleName(type.name)))) return undefined;
    if (!first) return this.#byDefault(file);
    if (!second) return this.ofType(this.#values.typeNamed(first));
    const baseName = this.#values.text(first);
    const assembly = this.#values.text(second);
    const project =
      assembly === undefined
        ? projectOf(this.#projects, file)
        : this.#projects.find((each) => each.assemblyName === assembly);
    return baseName && project ? { catalog: baseNameOfName(project, baseName) } : { isUnsure: true };
  }

  #ofView(file: string): Target {
    if (this.registration(file, "usesDatabase")) return {};
    const project = projectOf(this.#projects, file);
    // Passed on to other code, it still looks in the catalog of whichever view made it.
    return project && /\.cshtml$/i.test(file) ? { catalog: baseNameOfView(project, file) } : { isUnsure: true };
  }

  #byDefault(file: string): Target {
    const resource = this.registration(file, "defaultResource");
    return resource ? this.ofType(resource) : {};
  }
}
