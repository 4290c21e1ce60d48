import type { Http } from "../../../../providers/http.ts";
import { redact } from "../../../../providers/redact.ts";
import type { Call, Host } from "./host.ts";

const timeoutMs = 60_000;

/** Calls the host's API with the job's token. */
export function apiCaller(http: Http, { token, permissionAdvice }: Host): Call {
  const headers = { authorization: `Bearer ${token}`, accept: "application/json", "content-type": "application/json" };
  return async <Reply>(...[method, url, fields]: Parameters<Call>): Promise<Reply> => {
    const { host } = new URL(url);
    const body = fields && JSON.stringify(fields);
    const { status, json } = await http
      .request({ method, url, headers, body, signal: AbortSignal.timeout(timeoutMs) })
      .catch((error: Error) => {
        // What follows the semicolon is advice on a provider's settings.
        throw new Error(`The pull request cannot be reached: ${error.message.split(";")[0]}.`);
      });
    if (status < 300 && json) return json as Reply;
    const said = redact(JSON.stringify((json as { message?: unknown } | undefined)?.message) ?? "", [token]);
    // Azure answers a bad token with 203 and its sign-in page.
    const advice = [203, 401, 403, 404].includes(status) ? ` ${permissionAdvice}` : "";
    throw new Error(`${host} answered ${status} about the pull request${said && `: ${said}`}.${advice}`);
  };
}
