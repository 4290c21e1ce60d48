import { baseNameOfName, baseNameOfType, baseNameOfView } from "../../../dotnet/baseNames.ts";
import { type DotnetProject, projectOf } from "../../../dotnet/findDotnetProjects.ts";
import type { CodeSighting } from "../codeScan.ts";
import type { Via } from "../dotnet/via.ts";
import { AbpResources } from "./AbpResources.ts";
import {
  type Call,
  type CsharpFacts,
  type Expression,
  type Scope,
  simpleName,
  type TypeFacts,
  type TypeRef,
} from "./facts.ts";
import type { GeneratedClasses } from "./GeneratedClasses.ts";
import { pathOf, type Values } from "./Values.ts";

/** What Razor's `localize` tags and attributes are turned into. */
export const tagHelperCall = "__localize";
/** Their keys are not in the code. `AddXLocalizer` looks up messages of its own. */
export const wholesaleMethods: ReadonlySet<string> = new Set(["GetAllStrings", "AddXLocalizer"]);
export const localizerMethods: ReadonlySet<string> = new Set([
  "[]",
  "GetString",
  "GetHtml",
  "Plural",
  "Create",
  tagHelperCall,
  ...wholesaleMethods,
]);

/** Where a look-up goes. With no `catalog`, the code does not say. */
export type Target = Pick<CodeSighting, "catalog" | "isUnsure" | "names"> & { readonly via?: Via };

const unknownLocalizer: Target = { isUnsure: true, via: { isLocalizer: true } };

const localizerType = /^I?X?(String|Html|View)Localizer$/;
const factoryType = /^I?X?(String|Html)LocalizerFactory$/;

/** Finds the catalog behind a localizer, as ASP.NET Core's factories and XLocalizer's name it. */
export class Localizers {
  readonly #values: Values;
  readonly #projects: readonly DotnetProject[];
  readonly #files: ReadonlyMap<string, CsharpFacts>;
  readonly #registrations: readonly CsharpFacts[];
  readonly #classes: GeneratedClasses;
  readonly #abp: AbpResources;

  constructor(
    values: Values,
    projects: readonly DotnetProject[],
    files: readonly CsharpFacts[],
    classes: GeneratedClasses,
  ) {
    this.#classes = classes;
    this.#abp = new AbpResources(values, files);
    this.#values = values;
    this.#projects = projects;
    this.#files = new Map(files.map((facts) => [facts.file, facts]));
    this.#registrations = files.filter((facts) => facts.localizesAnnotations || facts.annotationResource);
  }

  /** `undefined` where the call is no look-up. */
  ofCall(call: Call, scope: Scope): Target | undefined {
    const { file } = scope;
    // ABP's `LocalizableString.Create<T>(key)`
    if (call.name === "Create") {
      const isLocalizable = call.of && simpleName(pathOf(call.of)?.name ?? "") === "LocalizableString";
      return isLocalizable && call.types[0] ? this.ofType(call.types[0]) : undefined;
    }
    if (call.name === "AddXLocalizer") return call.types[0] && this.ofType(call.types[0]);
    if (call.name === tagHelperCall) {
      const [, , source] = call.arguments;
      return source ? this.ofType(this.#values.typeNamed(source)) : this.#byDefault(file);
    }
    if (!call.of || !localizerMethods.has(call.name)) return undefined;
    return this.#ofReceiver(call.of, scope) ?? (call.name === "GetString" ? this.#ofManager(call.of) : undefined);
  }

  ofType(written: TypeRef | undefined): Target {
    const type = written && this.#values.types.resolve(written);
    return type ? this.ofDeclared(type) : unknownLocalizer;
  }

  ofDeclared(type: TypeFacts): Target {
    const { name, file, isGeneric } = type;
    if (this.registration(file, "usesDatabase")) return {};
    if (isGeneric) return unknownLocalizer;
    const via = { isLocalizer: true, typeName: name, resources: this.#abp.chainOf(type) };
    const project = projectOf(this.#projects, file);
    if (!project) return { catalog: name, via };
    // XLocalizer does not repeat the resources' folder for a class that lies in it.
    const home = `${project.localizerNamespace}.${project.resourcesPath.replaceAll("/", ".")}.`;
    const isAtHome = name.startsWith(home) && this.registration(file, "defaultResource") !== undefined;
    return { catalog: isAtHome ? name : baseNameOfType(project, name), via };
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
    const resourceFile = written && this.#classes.resolve(written)?.resourceFile;
    if (resourceFile) return { catalog, names: "identifier", via: { resourceFile } };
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

  /** `ResourceManager.GetString`, and `GetString` of Windows' `ResourceLoader`. Both give nothing for a missing key. */
  #ofManager(receiver: Expression): Target | undefined {
    const origins = this.#values.origins(receiver);
    for (const each of origins) {
      const owner = each.kind === "member" && each.name === "ResourceManager" ? pathOf(each.of) : undefined;
      if (owner) return this.#classes.resolve(owner) && this.ofGenerated(owner);
    }
    const types = origins.flatMap((each) => {
      if (each.kind === "instance") return { name: simpleName(each.type.name), first: each.first };
      const isFactory = each.kind === "call" && each.of && each.name.startsWith("GetFor");
      return isFactory ? { name: simpleName(pathOf(each.of as Expression)?.name ?? ""), first: each.arguments[0] } : [];
    });
    const first = types.find((each) => each.first && each.first.kind !== "unknown")?.first;
    const name = this.#values.text(first);
    if (types.some((each) => each.name === "ResourceLoader")) {
      return { names: "identifier", via: { resourceMap: name?.slice(name.lastIndexOf("/") + 1) ?? "" } };
    }
    if (!types.some((each) => each.name === "ResourceManager")) return undefined;
    const typed = this.#values.typeNamed(first);
    if (typed && this.#classes.resolve(typed)) return this.ofGenerated(typed);
    return { catalog: name, isUnsure: name === undefined || undefined, names: "identifier" };
  }

  #ofReceiver(receiver: Expression, scope: Scope): Target | undefined {
    const { file } = scope;
    const localizers = this.#values
      .inheritedTypes(receiver)
      .filter((type) => localizerType.test(simpleName(type.name)));
    const origins = this.#values.origins(receiver);
    const targets = [
      ...localizers.flatMap(({ arguments: [type] }) => (type ? this.ofType(type) : [])),
      ...origins.flatMap((each) => (each.kind === "call" && this.#created(each, scope)) || []),
    ];
    const [first] = targets;
    if (first) return targets.every(({ catalog }) => catalog === first.catalog) ? first : unknownLocalizer;
    if (localizers.some((type) => type.name.endsWith("ViewLocalizer"))) return this.#ofView(file);
    if (localizers.length > 0) return this.#byDefault(file);
    // A base class in a package may declare it.
    const name = origins.length === 1 ? simpleName(pathOf(receiver)?.name ?? "") : "";
    const isOrchardView = /\.cshtml$/i.test(file) && this.#projects.some((each) => each.localizerLibrary === "orchard");
    if (name === "T" && isOrchardView) return this.#ofView(file);
    const chosen = name === "L" ? this.#abp.chosenIn(scope) : undefined;
    if (chosen) return this.ofType(chosen);
    return /^(L|\w*[Ll]ocali[sz]er)$/.test(name) ? unknownLocalizer : undefined;
  }

  #created({ of, name, types, arguments: [first, second] }: Call, scope: Scope): Target | undefined {
    const { file } = scope;
    if (name === "WithCulture" && of) return this.#ofReceiver(of, scope);
    // ABP's menus and permissions get theirs from a context.
    if (name === "GetLocalizer" && types[0]) return this.ofType(types[0]);
    if (name !== "Create" || !of) return undefined;
    if (!this.#values.statedTypes(of).some((type) => factoryType.test(simpleName(type.name)))) return undefined;
    if (!first) return types[0] ? this.ofType(types[0]) : this.#byDefault(file);
    if (!second) return this.ofType(this.#values.typeNamed(first));
    const baseName = this.#values.text(first);
    const assembly = this.#values.text(second);
    const project =
      assembly === undefined
        ? projectOf(this.#projects, file)
        : this.#projects.find((each) => each.assemblyName === assembly);
    return baseName && project
      ? { catalog: baseNameOfName(project, baseName), via: { isLocalizer: true } }
      : unknownLocalizer;
  }

  #ofView(file: string): Target {
    if (this.registration(file, "usesDatabase")) return {};
    const project = projectOf(this.#projects, file);
    // Passed on to other code, it still looks in the catalog of whichever view made it.
    if (!project || !/\.cshtml$/i.test(file)) return unknownLocalizer;
    const viewName = `${project.assemblyName}.${file.slice(project.folder.length, -".cshtml".length).replaceAll("/", ".")}`;
    return { catalog: baseNameOfView(project, file), via: { isLocalizer: true, viewName } };
  }

  #byDefault(file: string): Target {
    const resource = this.registration(file, "defaultResource");
    return resource ? this.ofType(resource) : { via: { isLocalizer: true } };
  }
}
