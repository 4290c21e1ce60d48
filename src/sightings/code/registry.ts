import { csharp } from "./csharp/extractor.ts";
import type { Extractor } from "./extractor.ts";
import { html } from "./html/extractor.ts";
import { javascript } from "./javascript/extractor.ts";
import type { Platform } from "./platform.ts";
import { razor } from "./razor/extractor.ts";
import { svelte } from "./svelte/extractor.ts";
import { vue } from "./vue/extractor.ts";
import { xaml } from "./xaml/extractor.ts";

/** The first that takes a file reads it. */
const extractors: readonly Extractor[] = [csharp, razor, javascript, xaml, vue, svelte, html];

export const platforms: readonly Platform[] = [...new Set(extractors.map(({ platform }) => platform))];

export function extractorOf(file: string): Extractor | undefined {
  return extractors.find(({ files }) => files.test(file));
}

export function platformOf({ platform }: { readonly platform: string }): Platform {
  return platforms.find(({ name }) => name === platform) as Platform;
}
