import * as v from "valibot";
import { type Answer, type Hooks, type Incoming, type Recorded, startLoopback } from "./loopback.ts";

export interface ServiceOptions<Request> extends Hooks<Request> {
  key?: string;
  /** Characters that it translates before its quota ends. */
  quota?: number;
}

/** A service as its documentation describes it. */
export interface Service<Request extends Recorded> {
  /** What a request asks for, or else the answer to one that has another path or shape. */
  read(incoming: Incoming, used: number): Omit<Request, "at"> | Answer;
  /** The answer to a bad key, an unknown language or a broken limit. */
  objection(request: Request, incoming: Incoming): Answer | undefined;
  reply(translations: string[], request: Request): Answer;
  /** How it says these. A test's `fault` may give them. */
  errors: { quota: Answer; busy: Answer; outage: Answer };
  /** What it does by itself to a text before that is translated, such as applying a glossary. */
  prepare?(text: string, request: Request): string;
}

/** By default `Save` into German comes back as `[de] Save`, with the service's own code. */
export async function startService<Request extends Recorded>(
  key: string,
  service: Service<Request>,
  options: ServiceOptions<Request>,
) {
  const { translate = (text, { target }) => `[${target}] ${text}`, quota = Number.POSITIVE_INFINITY } = options;
  const requests: Request[] = [];
  /** Its answers to the requests that broke its rules. */
  const objections: Answer[] = [];
  const object = (answer: Answer) => objections[objections.push(answer) - 1] ?? answer;
  let used = 0;

  const server = await startLoopback(async (incoming) => {
    const read = service.read(incoming, used);
    if (typeof read === "string") return object(read);
    if (!("texts" in read)) return read.status ? object(read) : read;
    const request = { ...read, at: performance.now() } as unknown as Request;
    requests.push(request);
    const fault = await options.fault?.(request, requests.length - 1);
    if (fault) return fault;
    const objection = service.objection(request, incoming);
    if (objection) return object(objection);
    const characters = request.texts.join("").length;
    if (used + characters > quota) return service.errors.quota;
    used += characters;
    const translations = request.texts.map((text) => translate(service.prepare?.(text, request) ?? text, request));
    return service.reply(translations, request);
  }, options.latency);
  return { ...server, key, requests, objections, errors: service.errors };
}

export const isPost = ({ method, url }: Incoming, path: string) => method === "POST" && url.pathname === path;

/** The body, where it is JSON of this type and shape. */
export function bodyOf<Schema extends v.GenericSchema>(
  { headers, body }: Incoming,
  schema: Schema,
  type = "application/json",
): v.InferOutput<Schema> | undefined {
  try {
    return headers["content-type"]?.startsWith(type) ? v.parse(schema, JSON.parse(body)) : undefined;
  } catch {
    return undefined;
  }
}

export const someTexts = v.pipe(v.array(v.string()), v.minLength(1));

/** The codes that every one of these services has. */
export const commonLanguages = "ar cs de en es fr he it ja nl pl pt ru sv tr uk".split(" ");
