import { posix } from "node:path";
import type { DotnetProject } from "../../../dotnet/findDotnetProjects.ts";
import { type Directive, methodStart, type RazorCode } from "./RazorReader.ts";

/** The files whose directives a page takes on, outermost first. */
export function importsOf(file: string, project: DotnetProject | undefined): string[] {
  const name = isComponent(file) ? "_Imports.razor" : "_ViewImports.cshtml";
  const folders = file.split("/").map((_, depth, segments) =>
    segments
      .slice(0, depth)
      .map((each) => `${each}/`)
      .join(""),
  );
  return folders.filter((folder) => folder.startsWith(project?.folder ?? "")).map((folder) => folder + name);
}

export function isComponent(file: string): boolean {
  return /\.razor$/i.test(file);
}

/** The class that Razor makes of a file. `sources` are its imports and then the file itself. */
export function razorClass(
  file: string,
  sources: readonly { readonly file: string; readonly code: RazorCode }[],
  project: DotnetProject | undefined,
): string {
  const valuesOf = (name: string): string[] => sources.flatMap(({ code }) => named(code.directives, name));
  const stating = sources.findLast(({ code }) => named(code.directives, "namespace").length > 0);
  const home = stating ? posix.dirname(stating.file) : (project?.folder ?? "");
  const folders = posix
    .relative(`/${home}`, `/${posix.dirname(file)}`)
    .split("/")
    .filter(Boolean);
  const namespace = [valuesOf("namespace").at(-1) ?? project?.rootNamespace ?? "Razor", ...folders].join(".");
  const name = identifier(posix.parse(file).name) + (isComponent(file) ? "" : "_cshtml");
  const base = valuesOf("inherits").at(-1);
  const model = valuesOf("model").at(-1);
  const fields = [...valuesOf("inject"), ...(model ? [`${model} Model`] : [])];
  const header = [
    ...valuesOf("using").map((value) => `using ${value};`),
    `namespace ${namespace.split(".").map(identifier).join(".")};`,
    `partial class ${name}${valuesOf("typeparam").length > 0 ? "<T>" : ""}${base ? ` : ${base}` : ""} {`,
    ...fields.map((field) => `${field};`),
    methodStart,
  ];
  return `${header.join(" ")}${sources.at(-1)?.code.body ?? ""}}}`;
}

function named(directives: readonly Directive[], name: string): string[] {
  return directives.filter((each) => each.name === name).map(({ value }) => value.replace(/;?\s*\/\/.*/, ""));
}

function identifier(name: string): string {
  return name.replace(/[^\p{L}\p{N}_]/gu, "_").replace(/^\p{N}/u, "_$&");
}
