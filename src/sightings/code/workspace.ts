import type { ScanSettings } from "../../../config/scanSettings.ts";

/** The folder, as one scan sees it. */
export interface Workspace {
  readonly root: string;
  readonly settings: ScanSettings;
  /** The files of every extractor, and every platform's project files, whether or not the settings select them. */
  readonly files: readonly string[];
}

/** A file to read. */
export interface Source {
  /** Relative to the workspace's root, with forward slashes. */
  readonly file: string;
  readonly workspace: Workspace;
}

/** Makes a function work its result out once in each scan. */
export function oncePerScan<Result>(compute: (workspace: Workspace) => Result): (workspace: Workspace) => Result {
  const results = new WeakMap<Workspace, Result>();
  return (workspace) => {
    if (!results.has(workspace)) results.set(workspace, compute(workspace));
    return results.get(workspace) as Result;
  };
}
