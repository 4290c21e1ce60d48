import { dotnet } from "../dotnet/platform.ts";
import type { Extractor } from "../extractor.ts";
import { listedFunctions } from "../listedFunctions.ts";
import { readXaml, type XamlFacts } from "./readXaml.ts";

/** WPF, WinUI, MAUI and Avalonia. */
export const xaml: Extractor<XamlFacts> = {
  platform: dotnet,
  files: /\.a?xaml$/i,
  needsAllFiles: true,
  extract: async (text, { file, workspace }, found) => readXaml(text, file, listedFunctions(workspace.settings), found),
};
