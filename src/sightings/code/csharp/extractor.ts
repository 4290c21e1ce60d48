import { dotnet } from "../dotnet/platform.ts";
import type { Extractor } from "../extractor.ts";
import { oncePerScan } from "../workspace.ts";
import { CsharpFile } from "./CsharpFile.ts";
import { loadParser } from "./loadParser.ts";
import { lookUpSigns } from "./lookUpSigns.ts";

const firstSigns = oncePerScan(({ settings }) => lookUpSigns([], settings.functions ?? []));

export const csharp: Extractor<CsharpFile> = {
  language: "C#",
  platform: dotnet,
  files: /\.cs$/i,
  needsAllFiles: true,
  async extract(text, { file, workspace }) {
    const source = new CsharpFile(file, await loadParser(), workspace.settings.functions ?? []);
    source.read(() => text, firstSigns(workspace));
    return source;
  },
};
