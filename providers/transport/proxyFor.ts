import { BlockList, isIP } from "node:net";
import type { Environment } from "../../config/loadEnvironment.ts";
import { parseLoginUrl } from "../../config/parseLoginUrl.ts";
import { ProviderError } from "../ProviderError.ts";

/** The proxy that the environment names for this address. Lower-case variables win, as they do in curl. */
export function proxyFor(url: URL, env: Environment): URL | undefined {
  const names = url.protocol === "https:" ? ["https_proxy", "HTTPS_PROXY"] : ["http_proxy", "HTTP_PROXY"];
  const name = names.find((candidate) => env[candidate]?.trim());
  const exceptions = (env.no_proxy || env.NO_PROXY || "").toLowerCase().split(/[\s,;]+/);
  if (!name || exceptions.some((exception) => exception && covers(exception, url))) return undefined;
  const value = env[name]?.trim() ?? "";
  const address = value.includes("://") ? value : `http://${value}`;
  const proxy = parseLoginUrl(address);
  // A proxy on another machine cannot reach this one's loopback, and a local service's texts must stay here.
  if (isLoopback(url) && !(proxy && isLoopback(proxy))) return undefined;
  if (proxy && /^https?:$/.test(proxy.protocol) && !/%(?![\da-f]{2})/i.test(address)) return proxy;
  // The value may hold a password, so it is not shown.
  const advice = "such as http://proxy:8080, with any user and password percent-encoded";
  throw new ProviderError("refused", `${name} must be an http or https URL, ${advice}`, { unsent: true });
}

function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

function covers(exception: string, url: URL): boolean {
  if (exception === "*") return true;
  const host = url.hostname.replace(/^\[|\]$/g, "");
  if (exception.includes("/")) return isInSubnet(host, exception);
  const [, name = exception, port] = /^\[(.*)\](?::(\d+))?$/.exec(exception) ?? /^([^:]*):(\d+)$/.exec(exception) ?? [];
  if (port && port !== (url.port || (url.protocol === "https:" ? "443" : "80"))) return false;
  return isIP(host) ? host === name : `.${host}`.endsWith(`.${name.replace(/^\*?\./, "")}`);
}

function isInSubnet(host: string, subnet: string): boolean {
  const [, network = "", bits] = /^(.*)\/(\d+)$/.exec(subnet) ?? [];
  const version = isIP(host);
  if (!version || version !== isIP(network) || Number(bits) > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? "ipv4" : "ipv6";
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return list.check(host, family);
}
