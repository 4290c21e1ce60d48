import type { ScanSettings } from "../../../config/scanSettings.ts";
import { CodeScanner } from "./CodeScanner.ts";
import type { CodeScan } from "./codeScan.ts";

/** Finds the keys that the source code under a folder uses. It reads no catalog and writes nothing. */
export function scanProject(root: string, settings?: ScanSettings): Promise<CodeScan> {
  return new CodeScanner(root, settings).scan();
}
