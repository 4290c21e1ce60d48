import { aspNetCore } from "./aspNetCore.ts";
import type { Framework } from "./framework.ts";
import { msbuild } from "./msbuild.ts";

export const frameworks: readonly Framework[] = [msbuild, aspNetCore];
