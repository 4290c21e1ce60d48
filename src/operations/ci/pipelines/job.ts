import { existsSync } from "node:fs";
import { isAbsolute, join, posix } from "node:path";
import { readSettingsText } from "../../../../config/loadSettings.ts";
import type { ProviderSettings } from "../../../../config/providerSettings.ts";
import { type Settings, settingsFile } from "../../../../config/settings.ts";
import manifest from "../../../../package.json" with { type: "json" };
import { providerTypes, registrationOf, suggestedService } from "../../../../providers/registry.ts";
import { stateFolder } from "../../../files/projectLock.ts";
import { repositoryFolder } from "../repositoryFolder.ts";

/** What a pipeline must do for this project, in any CI system. */
export interface Job {
  /** Absolute. */
  readonly repositoryRoot: string;
  /** The project's folder within the repository; `.` at its root. */
  readonly folder: string;
  /** The one line that says where locsync comes from. */
  readonly install: string;
  /** Set where the project has no dependency on locsync, and so must supply this package file. */
  readonly archive: string | undefined;
  readonly run: string;
  /** The variables that hold keys. */
  readonly secrets: readonly string[];
  /** Within the repository. */
  readonly cache: string;
}

export interface Pipeline {
  /** Within the repository. */
  readonly path: string;
  readonly text: string;
  /** What is left for a person to do in the CI system. */
  readonly steps: readonly string[];
}

const installers = [
  ["pnpm-lock.yaml", "corepack enable && pnpm install --frozen-lockfile", "pnpm exec"],
  ["yarn.lock", "corepack enable && yarn install --frozen-lockfile", "yarn"],
  ["package-lock.json", "npm ci", "npx --no"],
] as const;

export function jobOf(root: string, settings: Settings, config = settingsFile): Job {
  const folder = repositoryFolder(root) || ".";
  const repositoryRoot = join(root, posix.relative(`/${folder}`, "/"));
  const isCacheInProject = settings.cache && !/\$\{|:|^\.\./.test(settings.cache) && !isAbsolute(settings.cache);
  const flags = config === settingsFile ? "" : ` --config '${config.replaceAll("\\", "/").replaceAll("'", "'\\''")}'`;
  const { install, archive, runner } = installationOf(root, repositoryRoot);
  return {
    repositoryRoot,
    folder,
    install,
    archive,
    run: `${runner} locsync propose${flags}`.trim(),
    secrets: secretsOf(settings),
    cache: posix.join(folder, (isCacheInProject && settings.cache?.replaceAll("\\", "/")) || stateFolder),
  };
}

/** Never a bare `npx locsync`, which would run whatever a registry has under that name. */
function installationOf(root: string, repositoryRoot: string): Pick<Job, "install" | "archive"> & { runner: string } {
  if (!/ependencies"\s*:\s*\{[^}]*"locsync"\s*:/.test(readSettingsText(root, "package.json") ?? "")) {
    const archive = `locsync-${manifest.version}.tgz`;
    return { install: `npm install --global ./${archive}`, archive, runner: "" };
  }
  const found = installers.find(([lock]) => existsSync(join(root, lock)) || existsSync(join(repositoryRoot, lock)));
  const [, install = "npm install", runner = "npx --no"] = found ?? [];
  return { install, archive: undefined, runner };
}

function secretsOf(settings: Settings): string[] {
  // A variable spells the .NET setting `Section:Name` as `Section__Name`.
  const used = [...JSON.stringify(settings).matchAll(/\$\{([\w:]+)\}/g)];
  const named = used.map(([, name]) => name?.replaceAll(":", "__"));
  const implied = (settings.providers ?? [{ type: suggestedService.type }]).flatMap((provider: ProviderSettings) => {
    if (!providerTypes.includes(provider.type)) return [];
    // A summary names the variables that people must set. The others are optional.
    const { variables = {}, summary } = registrationOf(provider.type);
    const notInSettings = Object.entries(variables).filter(([setting]) => !(setting in provider));
    return notInSettings.flatMap(([, names]) => names.filter((name) => summary.includes(name)));
  });
  return [...new Set([...named, ...implied])].filter((name) => name !== undefined);
}

/** The text as it is where YAML reads it so, and else in quotes. */
export function yamlScalar(text: string): string {
  return /^[a-z.][\w./ &-]*$/i.test(text) && !/^(true|false|null|yes|no|on|off)$| $/i.test(text)
    ? text
    : JSON.stringify(text);
}

/** A relative path as one word of a shell's command, which cannot be taken for a flag. */
export function shellPath(path: string): string {
  return `'./${path.replaceAll("'", "'\\''")}'`;
}
