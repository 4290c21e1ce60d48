import { SettingsError } from "./SettingsError.ts";

/** Replaces each `${NAME}` in the value of a setting. */
export function expandVariables(
  text: string,
  env: Readonly<Record<string, string | undefined>>,
  setting: string,
): string {
  return text.replace(/\$\{(\w+)\}/g, (_, name: string) => {
    const value = Object.hasOwn(env, name) ? env[name]?.trim() : undefined;
    if (!value) throw new SettingsError(`${setting} needs ${name}. Set it in the environment or in .env.`);
    return value;
  });
}
