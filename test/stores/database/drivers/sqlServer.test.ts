import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { Duplex } from "node:stream";
import { TLSSocket } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { describeDatabaseError, withConnection } from "../../../../src/stores/database/withConnection.ts";
import { needs, prints } from "../../../support/needs.ts";
import { scratch } from "../../../support/scratch.ts";

function packet(type: number, body: Buffer) {
  const head = Buffer.from([type, 1, 0, 0, 0, 0, 1, 0]);
  head.writeUInt16BE(body.length + 8, 2);
  return Buffer.concat([head, body]);
}

/** The start of TDS: a PRELOGIN answer that turns encryption on, and then a TLS handshake inside PRELOGIN packets. */
function greet(socket: Socket, tls: object) {
  const inner = new Duplex({ read() {}, write: (bytes, _encoding, done) => socket.write(packet(0x12, bytes), done) });
  new TLSSocket(inner, { isServer: true, ...tls }).on("error", () => {});
  socket.on("error", () => {});
  socket.once("data", () => {
    socket.write(packet(4, Buffer.from([1, 0, 6, 0, 1, 0xff, 1])));
    socket.on("data", (bytes) => inner.push(bytes.subarray(8)));
  });
}

test.runIf(needs("OpenSSL", prints("openssl", ["version"], /SSL/)))(
  "a server with a certificate of its own making is not taken for one that is down",
  async () => {
    const folder = scratch();
    const command = "req -x509 -newkey rsa:2048 -nodes -subj /CN=SSL_Self_Signed_Fallback -keyout key -out cert";
    execFileSync("openssl", command.split(" "), { cwd: folder.root, stdio: "ignore" });
    const server = createServer((socket) => greet(socket, { key: folder.read("key"), cert: folder.read("cert") }));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    const url = `sqlserver://app:s3cret@127.0.0.1:${(server.address() as AddressInfo).port}/db`;
    const error = await withConnection(url, ".", async () => {}).catch((caught) => caught);
    expect(error.code).toBe("ESOCKET");
    expect(describeDatabaseError(error, url)).toMatch(/NODE_EXTRA_CA_CERTS.*trustServerCertificate=true/);
  },
);

test.each([
  ["Hostname/IP does not match certificate's altnames: Host: db", "host name"],
  ["certificate has expired", "Renew"],
  ["80:error:0A000102:SSL routines:ssl_choose_client_version:unsupported protocol", "TLS 1.2"],
])("%s gets its own advice", (cause, advice) => {
  const error = Object.assign(new Error(`Failed to connect to db:1433 - ${cause}`), { code: "ESOCKET" });
  expect(describeDatabaseError(error, "sqlserver://db/app")).toContain(advice);
});
