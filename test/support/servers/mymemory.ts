import type { Answer, Recorded } from "./loopback.ts";
import { type ServiceOptions, startService } from "./service.ts";

export interface MyMemoryRequest extends Recorded {
  query: URLSearchParams;
}

export type MyMemoryOptions = ServiceOptions<MyMemoryRequest>;

/** MyMemory reports errors with HTTP 200, with the status as a string and the message as the translation. */
const refuse = (message: string): Answer => ({
  body: { responseData: { translatedText: message }, responseDetails: message, responseStatus: "403" },
});
const accept = (translatedText: string): Answer => ({
  body: { responseData: { translatedText, match: 0.85 }, responseDetails: "", responseStatus: 200, matches: [] },
});

/** `GET /get` as MyMemory's specification describes it. `Save` into German comes back as `[de] Save`. */
export function startMyMemory(options: MyMemoryOptions = {}) {
  const { key = "7be1d0-test-key" } = options;
  return startService<MyMemoryRequest>(
    key,
    {
      read({ method, url: { pathname, searchParams: query } }) {
        if (method !== "GET" || pathname !== "/get") return { status: 404, body: "Not found" };
        const [source = "", target = ""] = (query.get("langpair") ?? "").split("|");
        return { texts: [query.get("q") ?? ""], source, target, query };
      },
      objection({ texts: [text], source, target, query }) {
        if (query.has("key") && query.get("key") !== key) return refuse("AUTHENTICATION FAILURE - INVALID KEY");
        if (!text) return refuse("NO QUERY SPECIFIED. EXAMPLE REQUEST: GET?Q=HELLO&LANGPAIR=EN|IT");
        if (Buffer.byteLength(text) > 500) return refuse("QUERY LENGTH LIMIT EXCEEDED. MAX ALLOWED QUERY : 500 CHARS");
        for (const [role, code] of Object.entries({ SOURCE: source, TARGET: target })) {
          if (!/^[a-z]{2}(-[a-z]{2,4})?$/i.test(code)) {
            return refuse(`'${code.toUpperCase()}' IS AN INVALID ${role} LANGUAGE . EXAMPLE: LANGPAIR=EN|IT`);
          }
        }
        if (source === target) return refuse("PLEASE SELECT TWO DISTINCT LANGUAGES");
        return undefined;
      },
      reply: ([text = ""]) => accept(text),
      errors: {
        quota: accept("MYMEMORY WARNING: YOU USED ALL AVAILABLE FREE TRANSLATIONS FOR TODAY."),
        busy: { status: 429, body: "Too Many Requests" },
        outage: { status: 503, body: "Service Unavailable" },
      },
    },
    options,
  );
}
