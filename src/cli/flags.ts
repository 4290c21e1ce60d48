import { InvalidArgumentError } from "commander";
import type { ProjectOptions } from "../operations/options.ts";

export interface GlobalFlags {
  readonly C?: string;
  readonly config?: string;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
}

export function projectOptions(flags: GlobalFlags): ProjectOptions {
  return { cwd: flags.C, config: flags.config };
}

export function wholeNumber(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError("It must be a whole number, 0 or more.");
  return Number(value);
}

/** PowerShell turns `de,fr` into `de fr`. The flag may also be repeated. */
export function list(value: string, earlier: readonly string[] = []): string[] {
  const items = value.split(/[\s,]+/).filter(Boolean);
  if (items.length === 0) throw new InvalidArgumentError("It must name at least one.");
  return [...earlier, ...items];
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function port(value: string): number {
  if (!/^\d+$/.test(value) || Number(value) > 65_535) throw new InvalidArgumentError("It must be from 0 to 65535.");
  return Number(value);
}
