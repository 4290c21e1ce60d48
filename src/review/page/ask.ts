import type { BodyOf, Calls, ReplyOf } from "../protocol.ts";

/** Calls the server. Throws an error whose message is for the person. */
export async function ask<Name extends keyof Calls>(name: Name, body: BodyOf<Name>): Promise<ReplyOf<Name>> {
  const headers = { authorization: `Bearer ${location.hash.slice(1)}`, "content-type": "application/json" };
  let response: Response;
  let reply: unknown;
  try {
    response = await fetch(`/review/api/${name}`, { method: "POST", headers, body: JSON.stringify(body) });
    reply = await response.json();
  } catch {
    throw new Error("locsync does not answer. If it has stopped, start it again and open the address that it prints.");
  }
  if (!response.ok) throw new Error((reply as { error: string }).error);
  return reply as ReplyOf<Name>;
}
