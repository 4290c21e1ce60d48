import { join } from "node:path";
import { projectOf } from "../../../dotnet/findDotnetProjects.ts";
import { unlessUnreadable } from "../../../formats/kit/unlessUnreadable.ts";
import { CsharpFile } from "../csharp/CsharpFile.ts";
import { loadParser } from "../csharp/loadParser.ts";
import { dotnet } from "../dotnet/platform.ts";
import { namesIn, projectsIn } from "../dotnet/projects.ts";
import type { Extractor } from "../extractor.ts";
import { readSource, stampOf } from "../readSource.ts";
import { oncePerScan, type Source } from "../workspace.ts";
import { type RazorCode, RazorReader } from "./RazorReader.ts";
import { importsOf, isComponent, razorClass } from "./razorClass.ts";

const byLowerCase = oncePerScan(({ files }) => new Map(files.map((file) => [file.toLowerCase(), file])));

/** Views, pages and components, as the C# classes that Razor makes of them. */
export const razor: Extractor<CsharpFile> = {
  platform: dotnet,
  files: /\.(cshtml|razor)$/i,
  async stamp(source) {
    const { project, imports } = await surroundings(source);
    const stamps = imports.map((file) => stampOf(join(source.workspace.root, file)));
    return [...stamps, project?.folder, project?.rootNamespace, (await namesIn(source.workspace)).classes].join("\n");
  },
  async extract(text, source) {
    const { file, workspace } = source;
    const { project, imports } = await surroundings(source);
    const sources = [
      ...imports.map((each) => ({ file: each, code: readImport(workspace.root, each) })),
      { file, code: new RazorReader(text, isComponent(file)).read() },
    ];
    const generated = new CsharpFile(file, await loadParser(), await namesIn(workspace));
    generated.read(() => razorClass(file, sources, project));
    return generated;
  },
};

async function surroundings({ file, workspace }: Source) {
  const project = projectOf(await projectsIn(workspace), file);
  const imports = importsOf(file, project).flatMap((each) => byLowerCase(workspace).get(each.toLowerCase()) ?? []);
  return { project, imports: imports.filter((each) => each !== file) };
}

/** A file that cannot be read is reported in its own turn. */
function readImport(root: string, file: string): RazorCode {
  const code = unlessUnreadable(() => new RazorReader(readSource(join(root, file)), isComponent(file)).read());
  return code ?? { body: "", directives: [] };
}
