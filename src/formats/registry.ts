import { android } from "./android/registration.ts";
import { strings, xcstrings } from "./apple/registration.ts";
import { stringsdict } from "./apple/stringsdict/registration.ts";
import { arb } from "./arb/registration.ts";
import { bcsfe } from "./bcsfe/registration.ts";
import { csv } from "./csv/registration.ts";
import { deck } from "./deck/registration.ts";
import { fluent } from "./fluent/registration.ts";
import { ini } from "./ini/registration.ts";
import { javascript } from "./javascript/registration.ts";
import { json } from "./json/registration.ts";
import { keyValueXml } from "./keyValueXml/registration.ts";
import { lexicalIni, lexicalJson, lexicalXml } from "./lexical/registration.ts";
import { php } from "./php/registration.ts";
import { po } from "./po/registration.ts";
import { properties } from "./properties/registration.ts";
import { qt } from "./qt/registration.ts";
import type { FormatRegistration } from "./registration.ts";
import { resx } from "./resx/registration.ts";
import { sitecore } from "./sitecore/registration.ts";
import { toml } from "./toml/registration.ts";
import { translationEditor } from "./translationEditor/registration.ts";
import { lpack, veydlin } from "./veydlin/registration.ts";
import { volumeControlJson, volumeControlYaml } from "./volumeControl/registration.ts";
import { xaml } from "./xaml/registration.ts";
import { xliff } from "./xliff/registration.ts";
import { xlocalizer } from "./xlocalizer/registration.ts";
import { yaml } from "./yaml/registration.ts";

/** Where several formats recognise a file, the earlier one takes it. So single systems come before general formats. */
export const formats: readonly FormatRegistration[] = [
  resx,
  xlocalizer,
  volumeControlJson,
  volumeControlYaml,
  lexicalIni,
  lexicalJson,
  lexicalXml,
  translationEditor,
  bcsfe,
  veydlin,
  lpack,
  deck,
  json,
  yaml,
  po,
  xliff,
  properties,
  android,
  strings,
  xcstrings,
  arb,
  ini,
  csv,
  xaml,
  sitecore,
  keyValueXml,
  stringsdict,
  qt,
  fluent,
  toml,
  php,
  javascript,
];

/** The formats that a file may be in, by its extension alone. */
export function formatsByExtension(path: string): FormatRegistration[] {
  const extension = path.slice(path.lastIndexOf(".")).toLowerCase();
  return formats.filter(({ extensions }) => extensions.includes(extension));
}
