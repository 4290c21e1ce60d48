import type { Declare } from "./declare.ts";

export function serviceCommands(add: Declare): void {}
