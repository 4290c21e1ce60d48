import { csharp } from "./csharp/extractor.ts";
import { dotnet } from "./dotnet/platform.ts";
import type { Extractor } from "./extractor.ts";
import { javascript } from "./javascript/extractor.ts";
import type { Platform } from "./platform.ts";
import { razor } from "./razor/extractor.ts";
import { web } from "./web/platform.ts";

/** The first that takes a file reads it. */
const extractors: readonly Extractor[] = [
  csharp,
  razor,
  javascript,
  { language: "other .NET", platform: dotnet, files: /\.(vb|fs|a?xaml|vbhtml|as[pc]x)$/i },
  { language: "template", platform: web, files: /\.(vue|svelte|astro|hbs|ejs|pug|mdx|component\.html)$/i },
];

export const platforms: readonly Platform[] = [...new Set(extractors.map(({ platform }) => platform))];

export function extractorOf(file: string): Extractor | undefined {
  return extractors.find(({ files }) => files.test(file));
}

export function platformOf({ platform }: { readonly platform: string }): Platform {
  return platforms.find(({ name }) => name === platform) as Platform;
}
