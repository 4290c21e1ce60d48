import { readFileSync } from "node:fs";
import type { Environment } from "../../config/loadEnvironment.ts";
import { ProviderError } from "../ProviderError.ts";

/** Node reads NODE_EXTRA_CA_CERTS as it starts, which is too early for a value from `.env`. */
export function authorities({ NODE_EXTRA_CA_CERTS: file }: Environment): string[] | undefined {
  if (!file || file === process.env.NODE_EXTRA_CA_CERTS) return undefined;
  const fault = (cause: string): ProviderError =>
    new ProviderError("refused", `NODE_EXTRA_CA_CERTS names ${file}, which ${cause}`, { unsent: true });
  let text: string;
  try {
    text = readFileSync(file, "latin1");
  } catch (error) {
    throw fault(`cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  // Windows tools add a BOM, or save as UTF-16.
  const extra = text.replaceAll("\0", "").match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g);
  if (!extra) throw fault("holds no certificate in PEM form");
  const tls: typeof import("node:tls") & { getCACertificates?(): string[] } = process.getBuiltinModule("node:tls");
  return [...(tls.getCACertificates?.() ?? tls.rootCertificates), ...extra];
}
