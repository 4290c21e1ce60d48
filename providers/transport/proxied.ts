import { ProxyAgent } from "undici";
import type { ConnectOptions, Transport } from "./transport.ts";

export function proxied(proxy: URL, connect: ConnectOptions): Transport {
  const agent = new ProxyAgent({
    uri: proxy.href,
    // Proxies commonly allow tunnels to port 443 only, so plain HTTP is not tunnelled.
    proxyTunnel: false,
    requestTls: connect,
    proxyTls: connect,
  });
  return {
    send({ method, url, headers, body, signal }, onConnect) {
      const { origin, pathname, search } = new URL(url);
      const observed = agent.compose(
        (dispatch) => (options, handler) =>
          dispatch(options, {
            onRequestStart(controller, context) {
              onConnect();
              handler.onRequestStart?.(controller, context);
            },
            onResponseStart: handler.onResponseStart?.bind(handler),
            onResponseData: handler.onResponseData?.bind(handler),
            onResponseEnd: handler.onResponseEnd?.bind(handler),
            onResponseError: handler.onResponseError?.bind(handler),
          }),
      );
      // The pipeline times requests, and a language model may take longer than undici's five minutes.
      const waits = { headersTimeout: 0, bodyTimeout: 0 };
      return observed.request({ origin, path: pathname + search, method, headers, body, signal, ...waits });
    },
    close: () => agent.destroy(),
  };
}
