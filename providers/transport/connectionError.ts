import { ProviderError } from "../ProviderError.ts";

const unsent = { unsent: true };

/** Why no connection was made. A proxy is named by its host alone, since its URL may hold a password. */
export function connectionError(error: NodeJS.ErrnoException, host: string, proxy: URL | undefined): ProviderError {
  const { code, message } = error;
  const route = proxy ? ` through the proxy ${proxy.host}` : "";
  if (/CERT|UNABLE_TO_VERIFY/.test(code ?? "")) {
    const advice = "if your network has its own authority, name its PEM file in NODE_EXTRA_CA_CERTS";
    const fault = `the certificate of ${host}${route} is not trusted (${code})`;
    return new ProviderError("refused", `${fault}; ${advice}`, unsent);
  }
  const status = proxy && /Proxy (?:response|Authentication Required) \((\d+)\)/.exec(message)?.[1];
  if (proxy && status) {
    const advice = status === "407" ? "check the user and password in its URL" : "check NO_PROXY and baseUrl";
    const failure = Number(status) >= 500 ? "unreachable" : "refused";
    return new ProviderError(failure, `the proxy ${proxy.host} answered HTTP ${status} for ${host}; ${advice}`, unsent);
  }
  return new ProviderError(
    "unreachable",
    `cannot reach ${host}${route} (${causeOf(error)}); check the network and baseUrl`,
    unsent,
  );
}

/** The system's code, which people can look up. undici's own codes say less than its messages. */
export function causeOf({ code, message }: NodeJS.ErrnoException): string {
  if (code === "UND_ERR_CONNECT_TIMEOUT") return "timed out";
  return code && !code.startsWith("UND_ERR") ? code : message;
}
