// Everything here must keep working in every later release, so it is only what a program or a plug-in needs.

export { SettingsError } from "../config/SettingsError.ts";
export type { ProviderFactory } from "../providers/factory.ts";
export { ProviderError } from "../providers/ProviderError.ts";
export type { Provider } from "../providers/provider.ts";
export type { Problem } from "./catalog/problem.ts";
export type { OwnSyntax } from "./discover/loadSyntax.ts";
export type { Format } from "./formats/format.ts";
export { type CheckOptions, type CheckReport, check } from "./operations/check/check.ts";
export { fill } from "./operations/fill/fill.ts";
export type { FillReport } from "./operations/fill/fillReport.ts";
export type { FillOptions, ProjectOptions } from "./operations/options.ts";
export { type StatusReport, status } from "./operations/status.ts";
