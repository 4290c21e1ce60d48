import { dotnet } from "../dotnet/platform.ts";
import { namesIn } from "../dotnet/projects.ts";
import type { Extractor } from "../extractor.ts";
import { oncePerScan } from "../workspace.ts";
import { CsharpFile } from "./CsharpFile.ts";
import { loadParser } from "./loadParser.ts";
import { lookUpSigns } from "./lookUpSigns.ts";

const firstSigns = oncePerScan(async (workspace) => lookUpSigns([], await namesIn(workspace)));

export const csharp: Extractor<CsharpFile> = {
  platform: dotnet,
  files: /\.cs$/i,
  needsAllFiles: true,
  stamp: async ({ workspace }) => (await namesIn(workspace)).classes.join(),
  async extract(text, { file, workspace }) {
    const source = new CsharpFile(file, await loadParser(), await namesIn(workspace));
    source.read(() => text, await firstSigns(workspace));
    return source;
  },
};
