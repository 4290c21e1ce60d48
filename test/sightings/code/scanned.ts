import type { ScanSettings } from "../../../config/scanSettings.ts";
import { scanProject } from "../../../src/sightings/code/scanProject.ts";
import { scratch } from "../../support/scratch.ts";

type Files = Parameters<typeof scratch>[0];

export const webProject = {
  "App.csproj": '<Project Sdk="Microsoft.NET.Sdk.Web"></Project>',
  "Program.cs": `builder.Services.AddLocalization(o => o.ResourcesPath = "Resources");
    builder.Services.AddMvc().AddViewLocalization().AddDataAnnotationsLocalization();`,
  "Shared.cs": "namespace App; public class Shared;",
};

/** `keys` read `catalog|key`, with `?` after an uncertain one. `computed` read `catalog|prefix*`. */
export async function scanned(files: Files, settings?: ScanSettings) {
  const scan = await scanProject(scratch(files).root, settings);
  const short = (catalog?: string) => (catalog ? `${catalog.replace("App.Resources.", "")}|` : "");
  return {
    ...scan,
    keys: scan.sightings.map(({ catalog, key, isUnsure }) => `${short(catalog)}${key}${isUnsure ? "?" : ""}`),
    texts: Object.fromEntries(scan.sightings.map(({ key, text }) => [key, text])),
    computed: scan.computed.map(({ catalog, prefix }) => `${short(catalog)}${prefix}*`),
    expressions: scan.computed.map(({ expression }) => expression),
  };
}
