import { type Answer, type Hooks, type Recorded, startLoopback } from "./loopback.ts";

export interface MyMemoryRequest extends Recorded {
  query: URLSearchParams;
}

export interface MyMemoryOptions extends Hooks<MyMemoryRequest> {
  key?: string;
  /** Characters that it translates before its warning takes the place of every translation. */
  quota?: number;
}

/** MyMemory reports errors with HTTP 200, with the status as a string and the message as the translation. */
const refuse = (message: string): Answer => ({
  body: { responseData: { translatedText: message }, responseDetails: message, responseStatus: "403" },
});
const accept = (translatedText: string): Answer => ({
  body: { responseData: { translatedText, match: 0.85 }, responseDetails: "", responseStatus: 200, matches: [] },
});

/** `GET /get` as MyMemory's specification describes it. `Save` into German comes back as `[de] Save`. */
export async function startMyMemory(options: MyMemoryOptions = {}) {
  const { key = "7be1d0-test-key", translate = (text, { target }) => `[${target}] ${text}` } = options;
  const requests: MyMemoryRequest[] = [];
  let quota = options.quota ?? Number.POSITIVE_INFINITY;

  const server = await startLoopback(async ({ method, url: { pathname, searchParams: query } }) => {
    if (method !== "GET" || pathname !== "/get") return { status: 404, body: "Not found" };
    const text = query.get("q") ?? "";
    const [source = "", target = ""] = (query.get("langpair") ?? "").split("|");
    const request = { texts: [text], source, target, query, at: performance.now() };
    requests.push(request);
    const fault = await options.fault?.(request, requests.length - 1);
    if (fault) return fault;
    if (query.has("key") && query.get("key") !== key) return refuse("AUTHENTICATION FAILURE - INVALID KEY");
    if (!text) return refuse("NO QUERY SPECIFIED. EXAMPLE REQUEST: GET?Q=HELLO&LANGPAIR=EN|IT");
    if (Buffer.byteLength(text) > 500) return refuse("QUERY LENGTH LIMIT EXCEEDED. MAX ALLOWED QUERY : 500 CHARS");
    for (const [role, code] of Object.entries({ SOURCE: source, TARGET: target })) {
      if (!/^[a-z]{2}(-[a-z]{2,4})?$/i.test(code)) {
        return refuse(`'${code.toUpperCase()}' IS AN INVALID ${role} LANGUAGE . EXAMPLE: LANGPAIR=EN|IT`);
      }
    }
    if (source === target) return refuse("PLEASE SELECT TWO DISTINCT LANGUAGES");
    quota -= text.length;
    if (quota < 0) return accept("MYMEMORY WARNING: YOU USED ALL AVAILABLE FREE TRANSLATIONS FOR TODAY.");
    return accept(translate(text, request));
  }, options.latency);
  return { ...server, key, requests };
}
