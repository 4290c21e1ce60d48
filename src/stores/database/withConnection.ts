import { parseLoginUrl } from "../../../config/parseLoginUrl.ts";
import type { Connection, Driver } from "./connection.ts";

const drivers: readonly (readonly [RegExp, () => Promise<Driver>])[] = [
  [/^postgres(ql)?:\/\//i, async () => (await import("./drivers/postgres.ts")).postgres],
  [/^(mysql|mariadb):\/\//i, async () => (await import("./drivers/mysql.ts")).mysql],
  [/^(sqlserver|mssql):\/\//i, async () => (await import("./drivers/sqlServer.ts")).sqlServer],
  [/^sqlite:/i, async () => (await import("./drivers/sqlite.ts")).sqlite],
];

const encodingAdvice = "Special characters in the password need percent-encoding.";

const advice: readonly (readonly [RegExp, string])[] = [
  // These come first, because tedious gives a failed handshake the code ESOCKET, as it does a server that is down.
  [/self.signed certificate|unable to (verify|get local issuer)/i, "Name its authority's file in NODE_EXTRA_CA_CERTS."],
  [/certificate's altnames|match certificate/i, 'Give "url" the host name that its certificate has.'],
  [/certificate (has expired|is not yet valid)/i, "Renew its certificate, or check this machine's clock."],
  [
    /SSL routines|ERR_SSL|secure TLS connection/,
    "The server is up, but its TLS handshake failed. It needs TLS 1.2 or later.",
  ],
  [/ECONNREFUSED|ENOTFOUND|EAI_AGAIN|ETIMEDOUT|ESOCKET|timeout expired/i, 'Start the database, or correct "url".'],
  [/URI malformed/, encodingAdvice],
  [/password|access denied for user|login failed/i, 'Check the user and the password in "url".'],
  [/unknown database|database ".*" does not exist/i, 'Correct the database\'s name in "url".'],
  [/permission (was )?denied|command denied|read-?only/i, "Let its user read and write the table."],
  [/default value|not.null constraint|cannot insert the value NULL/i, "Give that column a default."],
  [/too long for|would be truncated/i, "Widen the column, or write a shorter text."],
  [/no such column|unknown column|invalid column|column .* does not exist/i, 'Check "store" and "columns".'],
  [
    /no such table|(relation|table) .* (does not|doesn't) exist|invalid object name/i,
    'Run the application\'s migrations, or correct "table". locsync creates no tables.',
  ],
];

/** A connection lasts for one read or one write, so a daemon holds none while idle and a lost one harms nothing later. */
export async function withConnection<Result>(
  url: string,
  root: string,
  work: (connection: Connection) => Promise<Result>,
): Promise<Result> {
  const [, load] = drivers.find(([scheme]) => scheme.test(url)) ?? [];
  if (!load) {
    throw new Error(
      '"url" must start with postgres://, mysql://, sqlserver:// or sqlite:, as in postgres://user@host/db',
    );
  }
  if (!/^sqlite:/i.test(url) && !parseLoginUrl(url)) {
    throw new Error(`"url" must look like ${url.split(":")[0]}://user:password@host/db. ${encodingAdvice}`);
  }
  const connection = await (await load())(url, root);
  try {
    return await work(connection);
  } finally {
    await connection.close().catch(() => {});
  }
}

/** One sentence about a failure, and what to do about it. It never holds the password. */
export function describeDatabaseError(error: unknown, url: string): string {
  // A host with several addresses fails with one error for each.
  const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
  const { message = String(first), code = "" } = first as Partial<NodeJS.ErrnoException>;
  let cause = (message || code).split("\n", 1)[0]?.replace(/\.$/, "") ?? "";
  for (const password of passwordsIn(url)) cause = cause.replaceAll(password, "***");
  const isOurs = /^"url"|npm install/.test(cause);
  const [, hint] = (!isOurs && advice.find(([pattern]) => pattern.test(`${code} ${message}`))) || [];
  // SQL Server makes itself a certificate unless it is given one, and that has no authority to name.
  const isOwnCertificate = code === "ESOCKET" && /self.signed certificate/i.test(message);
  const alternative = isOwnCertificate
    ? ' On a network that you trust, add ?trustServerCertificate=true to "url".'
    : "";
  return hint ? `${cause}. ${hint}${alternative}` : `${cause}.`;
}

function passwordsIn(url: string): string[] {
  const parsed = URL.parse(url);
  const written = parsed?.password ?? "";
  const decoded = new URLSearchParams(`p=${written.replaceAll("+", "%2B").replaceAll("&", "%26")}`).get("p");
  return [written, decoded, parsed?.searchParams.get("password")].filter((each): each is string => !!each);
}
