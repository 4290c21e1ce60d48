import { longestKey, longestText, type Sighting } from "../../sightings/sighting.ts";
import { type Exchange, HttpError, readBody, readJson } from "../http/route.ts";

const mostBytes = 1024 * 1024;
const mostKeys = 1_000;
const shape = '{"key", "text"?, "catalog"?, "culture"?}';

/** `exists`: the application found the key, perhaps elsewhere, and only tells its default text. It is never added. */
export type Reported = Sighting & { readonly exists?: boolean };

/** The body of `POST /missing`. */
export async function readMissing({ request }: Exchange): Promise<Reported[]> {
  const body = await readJson(request, mostBytes);
  return checked(Array.isArray(body) ? body : [body]);
}

/** What i18next-http-backend sends: JSON, or a form where it falls back to XMLHttpRequest. */
export async function readI18next({ request, params: [culture, catalog] }: Exchange): Promise<Reported[]> {
  const text = (await readBody(request, mostBytes)).toString();
  const isForm = /x-www-form-urlencoded/i.test(request.headers["content-type"] ?? "") && /^[^\s{["]*=/.test(text);
  const body = isForm ? Object.fromEntries(new URLSearchParams(text)) : parse(text);
  if (!isObject(body)) throw new HttpError(400, 'The body must be JSON: {"key": "default text"}.');
  return checked(Object.entries(body).map(([key, text]) => ({ key, text, catalog, culture })));
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function checked(items: readonly unknown[]): Reported[] {
  if (items.length > mostKeys) throw new HttpError(413, `A request may hold at most ${mostKeys} keys.`);
  return items.map((item) => {
    if (!isObject(item)) throw new HttpError(400, `The body must be ${shape}, or an array of them.`);
    const key = field(item, "key", longestKey);
    const text = field(item, "text", longestText);
    const catalog = field(item, "catalog", 500);
    const culture = field(item, "culture", 35);
    if (!key?.trim()) throw new HttpError(400, '"key" is missing or empty.');
    if (catalog && /(^|\/)\.\.(\/|$)|^\/|^[a-z]:|[\\\p{Cc}]/iu.test(catalog)) {
      throw new HttpError(400, '"catalog" must be the name of a catalog, not a path that leads elsewhere.');
    }
    if (culture && !/^[\w@+-]+$/.test(culture)) throw new HttpError(400, '"culture" must be a name such as pt-BR.');
    return { key, text, catalog, culture, exists: item.exists === true };
  });
}

function field(item: Record<string, unknown>, name: string, longest: number): string | undefined {
  const value = item[name] ?? "";
  if (typeof value !== "string") throw new HttpError(400, `"${name}" must be a string.`);
  if (value.length > longest) throw new HttpError(400, `"${name}" is over ${longest} characters long.`);
  if (!value.isWellFormed()) throw new HttpError(400, `"${name}" holds half of a surrogate pair.`);
  return value || undefined;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
