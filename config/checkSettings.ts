import * as v from "valibot";
import { type Code, codes, rules } from "./checkCodes.ts";
import { setting, text } from "./setting.ts";

const severity = v.picklist(["error", "warning", "off"]);
const severities = Object.fromEntries(codes.map((code) => [code, setting(severity, rules[code].summary)]));
const percent = v.pipe(v.number(), v.minValue(0), v.maxValue(100));

export const checkSchema = v.strictObject({
  severity: setting(
    v.strictObject(severities as Record<Code, (typeof severities)[string]>),
    'How each code counts: {"LOC009": "error"}. Only errors fail the check.',
  ),
  minCoverage: setting(
    v.record(v.string(), percent),
    'The least coverage of each culture, in percent. * stands for the rest: {"de": 100, "*": 80}.',
  ),
  baseline: setting(text, "The file of accepted findings. By default translator.baseline."),
});

export type CheckSettings = v.InferOutput<typeof checkSchema>;
