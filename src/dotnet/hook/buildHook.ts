import { execFile } from "node:child_process";
import { hash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { errorCode } from "../../files/fileError.ts";

/** The assembly to name in `DOTNET_STARTUP_HOOKS`. It loads the others from its own folder. */
export const loaderName = "Locsync.StartupHook.dll";

export interface BuildOptions {
  /** The `dotnet` command. */
  readonly dotnet: string;
  /** Where builds are kept. It is created where there is something to build. */
  cacheFolder(): string;
  /** Called before an assembly is compiled, which takes seconds. */
  onCompile(): void;
  readonly signal: AbortSignal;
}

interface Installed {
  readonly major: number;
  readonly folder: string;
}

interface Assembly {
  readonly name: string;
  readonly sources: readonly string[];
  readonly references: readonly string[];
}

const oldestMajor = 8;
const run = promisify(execFile);

/**
 * Gives the start-up hook's assemblies by file name, from the cache or newly built. Throws the reason where it cannot.
 * It calls the SDK's compiler itself. MSBuild would restore packages, and obey the project's `Directory.Build.props`.
 */
export async function buildHook(options: BuildOptions): Promise<Map<string, Buffer>> {
  const [sdks, runtimes] = await Promise.all([list(options, "--list-sdks"), list(options, "--list-runtimes")]);
  const sdk = installed(sdks, "").at(-1);
  if (!sdk) throw new Error(`It needs the SDK of .NET ${oldestMajor} or later.`);
  const assemblies = [
    { name: loaderName, sources: sourcesIn("loader"), references: [join(sdk.folder, "ref", "netstandard.dll")] },
    ...localizers(runtimes),
  ];
  const folder = options.cacheFolder();
  const build = async (assembly: Assembly): Promise<[string, Buffer]> => {
    const inputs = [...assembly.sources.map((path) => readFileSync(path, "utf8")), ...assembly.references];
    const path = join(folder, hash("sha256", inputs.join("\0")).slice(0, 16), assembly.name);
    return [assembly.name, readIfIntact(path) ?? (await compile(assembly, path, sdk, options))];
  };
  return new Map(await Promise.all(assemblies.map(build)));
}

/** One for each version of ASP.NET Core. An SDK has reference assemblies for its own version only, so each is built against its runtime. */
function localizers(runtimes: string): Assembly[] {
  const bases = installed(runtimes, "Microsoft.NETCore.App ");
  const latest = new Map(installed(runtimes, "Microsoft.AspNetCore.App ").map((each) => [each.major, each]));
  return [...latest.values()].flatMap(({ major, folder }) => {
    const base = bases.findLast((each) => each.major === major);
    if (!base) return [];
    const references = [
      ...filesIn(base.folder, /^(?!.*\.Native\.)(System|Microsoft\.Win32)\..*\.dll$/),
      ...filesIn(folder, /^Microsoft\.(Extensions\.Localization|.*\.Abstractions|.*\.Features).*\.dll$/),
    ];
    return { name: `Locsync.Localizer.${major}.dll`, sources: sourcesIn("localizer"), references };
  });
}

async function list({ dotnet, signal }: BuildOptions, flag: string): Promise<string> {
  try {
    return (await run(dotnet, [flag], { signal, windowsHide: true })).stdout;
  } catch (error) {
    throw errorCode(error) === "ENOENT" ? new Error(`There is no "${dotnet}" command.`) : error;
  }
}

/** Reads lines such as `Microsoft.NETCore.App 8.0.15 [/usr/share/dotnet/shared/Microsoft.NETCore.App]`, oldest first. */
function installed(listing: string, prefix: string): Installed[] {
  return [...listing.matchAll(/^(\S+ )?((\d+)\.\S+) \[(.+)\]\r?$/gm)]
    .filter(([, name = "", , major]) => name === prefix && Number(major) >= oldestMajor)
    .map(([, , version = "", major, parent = ""]) => ({ major: Number(major), folder: join(parent, version) }));
}

function sourcesIn(part: string): string[] {
  // Relative to the bundle, beside which the build puts the C#.
  return filesIn(fileURLToPath(new URL(`./hook/${part}`, import.meta.url)), /\.cs$/);
}

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(folder).filter((name) => pattern.test(name));
  return names.sort().map((name) => join(folder, name));
}

/** A start-up hook that is damaged stops every .NET process from starting. */
function readIfIntact(path: string): Buffer | undefined {
  if (!existsSync(path) || !existsSync(`${path}.sha256`)) return undefined;
  const bytes = readFileSync(path);
  return readFileSync(`${path}.sha256`, "utf8") === hash("sha256", bytes) ? bytes : undefined;
}

async function compile(assembly: Assembly, path: string, sdk: Installed, options: BuildOptions): Promise<Buffer> {
  options.onCompile();
  mkdirSync(join(path, ".."), { recursive: true });
  // In a file, since Windows limits the length of a command line.
  const flags = [
    "-nologo -nostdlib -target:library -optimize -deterministic -nullable:enable -langversion:12 -utf8output",
    `-out:"${path}"`,
    ...assembly.references.map((each) => `-reference:"${each}"`),
    ...assembly.sources.map((each) => `"${each}"`),
  ];
  writeFileSync(`${path}.rsp`, flags.join("\n"));
  const compiler = join(sdk.folder, "Roslyn", "bincore", "csc.dll");
  try {
    await run(options.dotnet, [compiler, "-noconfig", `@${path}.rsp`], { signal: options.signal, windowsHide: true });
  } catch (error) {
    const { stdout = "", stderr = "" } = error as { stdout?: string; stderr?: string };
    const output = `${stdout}\n${stderr}`.trim();
    const cause = /error CS.*/.exec(output)?.[0] ?? output.split("\n")[0];
    throw cause ? new Error(`The compiler failed: ${cause.trim()}`) : error;
  }
  const bytes = readFileSync(path);
  writeFileSync(`${path}.sha256`, hash("sha256", bytes));
  return bytes;
}
