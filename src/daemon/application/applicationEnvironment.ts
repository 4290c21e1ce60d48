import { localizerCategory } from "../../sightings/logs/recognisers.ts";

// A rule for the console beats any general one in appsettings.json, and leaves the application's other logs as they are.
const lookUpLogging = {
  [`Logging__Console__LogLevel__${localizerCategory}`]: "Debug",
  [`Serilog__MinimumLevel__Override__${localizerCategory}`]: "Debug",
};
const colors = {
  FORCE_COLOR: "1",
  CLICOLOR_FORCE: "1",
  DOTNET_SYSTEM_CONSOLE_ALLOW_ANSI_COLOR_REDIRECTION: "1",
  Logging__Console__FormatterOptions__ColorBehavior: "Enabled",
};

/** The application's environment. What the user has set stays. */
export function applicationEnvironment(env: NodeJS.ProcessEnv, hasColors: boolean): NodeJS.ProcessEnv {
  return { ...lookUpLogging, ...(hasColors && colors), ...env };
}

/** Whether the user turned the localizer's log on, and so wants to see it. */
export function logsLookUps(env: NodeJS.ProcessEnv): boolean {
  return Object.entries(env).some(
    ([name, level = ""]) =>
      /__Microsoft\.Extensions\.Localization/i.test(name) && /^(debug|trace|verbose)$/i.test(level),
  );
}
