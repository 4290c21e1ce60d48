import { commonFormats } from "./commonFormats.ts";
import type { FormatRegistration } from "./registration.ts";
import { systemFormats } from "./systemFormats.ts";

export const formats: readonly FormatRegistration[] = [...systemFormats, ...commonFormats];
