import type { Environment } from "./loadEnvironment.ts";
import { SettingsError } from "./SettingsError.ts";

/** Replaces each `${NAME}` in the value of a setting. */
export function expandVariables(text: string, env: Environment, setting: string): string {
  return text.replace(/\$\{([\w.:-]+)\}/g, (_, name: string) => {
    const value = variable(env, name);
    if (value) return value;
    const advice = name.includes(":") ? "with `dotnet user-secrets set`" : "in the environment or in .env";
    throw new SettingsError(`${setting} needs ${name}. Set it ${advice}.`);
  });
}

/** `Section:Name` is a .NET setting, in which letter case does not count, and which a variable spells `Section__Name`. */
export function variable(env: Environment, name: string): string | undefined {
  const fold = (spelling: string): string => spelling.replaceAll("__", ":").toLowerCase();
  const isExact = !name.includes(":") && Object.hasOwn(env, name);
  const folded = fold(name);
  const spelling = isExact ? name : Object.keys(env).findLast((candidate) => fold(candidate) === folded);
  return (spelling && env[spelling]?.trim()) || undefined;
}
