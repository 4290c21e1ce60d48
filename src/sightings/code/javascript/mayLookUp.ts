import { type ListedFunction, mentionsListed } from "../listedFunctions.ts";

const signs =
  /(?<![\w'’\\])t[cm]?\b|\$(te|_)\s*\(|Trans|[tT]ransl(at|oco)\w*\??\.|ormat(ted)?Message|defineMessage|getFixedT|\binit\s*[(<]|\$localize|@lingui\/|paraglide|\bm(essages)?(\.\w+|\[[^\]\n]{1,200}\])\(|@Component\b/;

/** Most code has no sign of a look-up, and need not be parsed. */
export function mayLookUp(code: string, functions: readonly ListedFunction[]): boolean {
  return signs.test(code) || mentionsListed(code, functions);
}
