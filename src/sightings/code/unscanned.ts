import { dotnet } from "./dotnet/platform.ts";
import type { Platform } from "./platform.ts";
import { web } from "./web/platform.ts";

/** A language that can look keys up, and that no extractor reads. */
export interface UnscannedLanguage {
  readonly language: string;
  readonly platform?: Platform;
}

const table: readonly (readonly [language: string, extensions: string, platform?: Platform])[] = [
  ["Visual Basic", "vb vbhtml", dotnet],
  ["F#", "fs", dotnet],
  ["Web Forms", "aspx ascx master", dotnet],
  ["Liquid", "liquid"],
  ["Astro", "astro", web],
  ["MDX", "mdx", web],
  ["Handlebars", "hbs handlebars mustache gjs gts", web],
  ["EJS", "ejs", web],
  ["Pug", "pug jade", web],
  ["Nunjucks", "njk", web],
  ["CoffeeScript", "coffee", web],
  ["PHP", "php phtml"],
  ["Twig", "twig"],
  ["Python", "py"],
  ["Jinja", "jinja jinja2 j2"],
  ["Ruby", "rb erb haml slim"],
  ["Java", "java jsp jspx"],
  ["Kotlin", "kt"],
  ["Groovy", "groovy gsp"],
  ["Scala", "scala"],
  ["Swift", "swift"],
  ["Objective-C", "m mm"],
  ["Dart", "dart"],
  ["Go", "go gohtml tmpl templ"],
  ["Rust", "rs"],
  ["C or C++", "c cc cpp cxx"],
  ["Qt or GTK markup", "qml ui"],
  ["Elixir", "ex heex eex"],
  ["Perl", "pl pm"],
  ["Lua", "lua"],
  ["GDScript", "gd"],
];

const byExtension = new Map(
  table.flatMap(([language, extensions, platform]) =>
    extensions.split(" ").map((extension) => [extension, { language, platform }] as const),
  ),
);

export function unscannedLanguageOf(file: string): UnscannedLanguage | undefined {
  const dot = file.lastIndexOf(".");
  return dot < 0 ? undefined : byExtension.get(file.slice(dot + 1).toLowerCase());
}
