import type { Format } from "./format.ts";
import { json } from "./json/json.ts";
import { resx } from "./resx/resx.ts";

export const formats: readonly Format[] = [resx, json];
