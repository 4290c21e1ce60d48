import type { buildConnector, Dispatcher } from "undici";
import openTunnel from "undici/lib/api/api-connect.js";
import Pool from "undici/lib/dispatcher/pool.js";
import ProxyAgent from "undici/lib/dispatcher/proxy-agent.js";

/** `connect` holds for the connection to the proxy, and for the one through it. */
export function proxyAgent(proxy: URL, poolOptions: object, connect: Partial<buildConnector.BuildOptions>): Dispatcher {
  return new ProxyAgent({
    ...poolOptions,
    uri: proxy.href,
    // Proxies commonly allow tunnels to port 443 only, so plain HTTP is not tunnelled.
    proxyTunnel: false,
    requestTls: connect,
    proxyTls: connect,
    factory: (origin, options: object) => new Pool(origin, { ...poolOptions, ...options }),
    // It is undici's index that gives a pool the `connect` method, which opens a tunnel.
    clientFactory: (origin, options) => Object.assign(new Pool(origin, options), { connect: openTunnel }),
  });
}
