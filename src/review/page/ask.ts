import type { BodyOf, Calls, ReplyOf } from "../protocol.ts";

let signature: Promise<string> | undefined;

/** Calls the server. Throws an error whose message is for the person. */
export async function ask<Name extends keyof Calls>(name: Name, body: BodyOf<Name>): Promise<ReplyOf<Name>> {
  const post = async (): Promise<Response> => {
    signature ??= signRun();
    const headers = { authorization: `Signed ${await signature}`, "content-type": "application/json" };
    return fetch(`/review/api/${name}`, { method: "POST", headers, body: JSON.stringify(body) });
  };
  let response: Response;
  let reply: unknown;
  try {
    response = await post();
    // The server may have been restarted, or the address given another token.
    if (response.status === 401) {
      signature = undefined;
      response = await post();
    }
    reply = await response.json();
  } catch {
    signature = undefined;
    throw new Error(`Disconnected: locsync does not answer. Start it again on port ${location.port} to carry on here.`);
  }
  if (!response.ok) throw new Error((reply as { error: string }).error);
  return reply as ReplyOf<Name>;
}

/** The token outlasts the server, so it is never sent: another program may have the port by now. */
async function signRun(): Promise<string> {
  const { run } = (await (await fetch("/review/run")).json()) as { run: string };
  const bytes = (text: string) => new TextEncoder().encode(text);
  const token = bytes(location.hash.slice(1) || "none");
  const key = await crypto.subtle.importKey("raw", token, { name: "HMAC", hash: "SHA-256" }, false, ["sign"]);
  const signed = new Uint8Array(await crypto.subtle.sign("HMAC", key, bytes(run)));
  return Array.from(signed, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
