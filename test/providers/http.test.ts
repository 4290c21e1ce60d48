import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Server, type Socket } from "node:net";
import { createServer as createTlsServer } from "node:tls";
import { describe, expect, onTestFinished, test } from "vitest";
import { proxyFor } from "../../providers/transport/proxyFor.ts";
import { locsync } from "../support/cli.ts";
import { needs, prints } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { type DeeplOptions, startDeepl } from "../support/servers/deepl.ts";
import { startProxy } from "../support/servers/proxy.ts";
import { open, serving } from "./setup.ts";

const portOf = (url: string) => Number(new URL(url).port);
const deepl = (options?: DeeplOptions) => serving("deepl", startDeepl(options));
const save = async (settings: { type: string }, env = {}) => (await open(settings, env)).ask(["Save"]);

async function proxyTo(url: string, login?: string) {
  const proxy = await startProxy(portOf(url), login);
  onTestFinished(proxy.close);
  return proxy;
}

async function listening(server: Server, scheme: string) {
  const sockets: Socket[] = [];
  server.on("connection", (socket) => sockets.push(socket.on("error", () => {})));
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `${scheme}://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** DeepL behind a certificate that nobody trusts, which is `ca.pem` in the folder. */
async function secureDeepl() {
  const [server, folder] = [await deepl(), scratch()];
  const command = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout key.pem -out ca.pem";
  execFileSync("openssl", [...command.split(" "), "-addext", "subjectAltName=IP:127.0.0.1"], {
    cwd: folder.root,
    stdio: "ignore",
  });
  const front = createTlsServer({ key: folder.read("key.pem"), cert: folder.read("ca.pem") }, (socket) => {
    const back = connect(portOf(server.url), "127.0.0.1").on("error", () => socket.destroy());
    socket
      .on("error", () => back.destroy())
      .pipe(back)
      .pipe(socket);
  });
  const baseUrl = await listening(front, "https");
  return { server, folder, baseUrl, settings: { ...server.settings, baseUrl } };
}

describe("the choice of a proxy", () => {
  const chosen = (url: string, env: object) => proxyFor(new URL(url), { HTTPS_PROXY: "proxy.test:8080", ...env })?.host;

  test.each([
    ["https://api.service.test", "*", true],
    ["https://api.service.test", "other.test, service.test", true],
    ["https://api.service.test", ".SERVICE.test", true],
    ["https://api.service.test", "*.service.test;x", true],
    ["https://api.service.test", "service.test:443", true],
    ["https://api.service.test", "service.test:8443", false],
    ["https://myservice.test", "service.test", false],
    ["https://192.0.2.7", "192.0.2.0/24", true],
    ["https://192.0.2.7", "198.51.100.0/24,2.7,192.0.2.0/99", false],
    ["https://[2001:db8::1]:8443", "[2001:db8::1]:8443", true],
    ["https://localhost:5000", "", true],
  ])("%s with NO_PROXY=%s goes direct: %s", (url, NO_PROXY, isDirect) => {
    expect(chosen(url, { NO_PROXY })).toBe(isDirect ? undefined : "proxy.test:8080");
  });

  test("each scheme has its variable, and lower case wins", () => {
    expect(chosen("http://service.test", {})).toBeUndefined();
    expect(chosen("https://service.test", { https_proxy: "http://lower.test" })).toBe("lower.test");
  });

  test.each(["socks5://me:hunter2@proxy.test", "http://me:hunter2%@proxy.test", "http://me:p@hunter2#@proxy.test"])(
    "%s is refused, and not shown",
    (HTTPS_PROXY) => {
      expect(() => chosen("https://service.test", { HTTPS_PROXY })).toThrow(/^(?!.*hunter2)HTTPS_PROXY must be/);
    },
  );
});

test("plain HTTP goes through HTTP_PROXY, unless NO_PROXY names the host", async () => {
  const { settings, url } = await deepl();
  const proxy = await proxyTo(url, "me:p@ss");
  const env = { HTTP_PROXY: `http://me:p%40ss@${proxy.host}` };
  expect([await save(settings, env), await save(settings, { ...env, NO_PROXY: "127.0.0.1" })]).toEqual([
    ["[DE] Save"],
    ["[DE] Save"],
  ]);
  expect(proxy.seen.map(({ line }) => line)).toEqual([`POST ${url}/v2/translate`]);
  await expect(save(settings, { HTTP_PROXY: proxy.host })).rejects.toMatchObject({
    failure: "refused",
    message: expect.stringContaining("user and password"),
  });
});

test("behind a proxy too, a redirect is not followed, and a reset counts as sent", async () => {
  const other = await deepl();
  const { settings, url } = await deepl({
    fault: (_, index) => (index ? "reset" : { status: 307, headers: { location: other.url } }),
  });
  const proxy = await proxyTo(url);
  await expect(save(settings, { HTTP_PROXY: proxy.host })).rejects.toThrow("redirects are not followed");
  await expect(save(settings, { HTTP_PROXY: proxy.host })).rejects.toMatchObject({ failure: "transient" });
  expect([other.peak(), proxy.seen.length]).toEqual([0, 2]);
});

describe.runIf(needs("OpenSSL", prints("openssl", ["version"], /SSL/)))("HTTPS", () => {
  test("an unknown authority gets neither key nor text, and the advice works", async () => {
    const { settings, server, folder } = await secureDeepl();
    await expect(save(settings)).rejects.toThrow(/not trusted.*NODE_EXTRA_CA_CERTS/);
    expect(server.peak()).toBe(0);
    folder.write("windows.pem", Buffer.from(`\uFEFF${folder.read("ca.pem").replace(/\r?\n/g, "\r\n")}`, "utf16le"));
    expect(await save(settings, { NODE_EXTRA_CA_CERTS: folder.path("windows.pem") })).toEqual(["[DE] Save"]);
    await expect(save(settings, { NODE_EXTRA_CA_CERTS: folder.path("key.pem") })).rejects.toThrow(
      "holds no certificate",
    );
    await expect(save(settings, { NODE_EXTRA_CA_CERTS: folder.path("absent") })).rejects.toThrow("cannot be read");
  });

  test.each(["the environment", ".env"])("fill takes the proxy and the authority from %s", async (place) => {
    const { settings, folder, baseUrl } = await secureDeepl();
    const proxy = await proxyTo(baseUrl, "me:pass");
    const env = { HTTPS_PROXY: `http://me:pass@${proxy.host}`, NODE_EXTRA_CA_CERTS: "ca.pem" };
    if (place === ".env")
      folder.write(
        ".env",
        Object.entries(env)
          .map((pair) => pair.join("="))
          .join("\n"),
      );
    folder.write("locales/en.json", { save: "Save" });
    folder.write("translator.config.json", { targetCultures: ["de"], providers: [settings] });
    const { code, stderr } = await locsync(folder.root, ["fill"], place === ".env" ? {} : env);
    expect([code, stderr]).toEqual([0, expect.not.stringMatching(/warning/i)]);
    expect(folder.json("locales/de.json")).toEqual({ save: "[DE] Save" });
    expect(proxy.seen.map(({ line }) => line)).toEqual([`CONNECT ${new URL(baseUrl).host}`]);
    expect(JSON.stringify(proxy.seen)).not.toContain(settings.apiKey);
  });

  test("a proxy that refuses the password is named without it", async () => {
    const { settings, baseUrl } = await secureDeepl();
    const { host } = await proxyTo(baseUrl, "me:pass");
    const error = await save(settings, { HTTPS_PROXY: `http://me:hunter2@${host}` }).catch((caught) => caught);
    expect([error.failure, error.message]).toEqual(["refused", expect.stringMatching(/^(?!.*hunter2).*407.*password/)]);
  });
});

test.each([
  ["drops", (socket: Socket) => socket.destroy(), /ECONNRESET|EPIPE/],
  ["never answers", () => {}, /timed out/],
])("a server that %s the handshake got nothing", async (_name, greet, cause) => {
  const settings = { type: "deepl", apiKey: "k", baseUrl: await listening(createServer(greet), "https") };
  const expected = { failure: "unreachable", message: expect.stringMatching(cause), details: { unsent: true } };
  await expect(save(settings)).rejects.toMatchObject(expected);
});

describe("an answer", () => {
  const json = '{"translations":[{"text":"Größe"}]}';
  async function answered(body: Buffer, length = body.length) {
    const head = Buffer.from(`HTTP/1.1 200 OK\r\ncontent-length: ${length}\r\n\r\n`);
    const server = createServer((socket) => socket.once("data", () => socket.end(Buffer.concat([head, body]))));
    const settings = { type: "deepl", apiKey: "k", baseUrl: await listening(server, "http") };
    return save(settings).catch(({ failure }) => failure);
  }

  test("may begin with a BOM", async () => expect(await answered(Buffer.from(`\uFEFF${json}`))).toEqual(["Größe"]));
  test("that is not UTF-8 is no translation", async () =>
    expect(await answered(Buffer.from(json, "latin1"))).toBe("transient"));
  test("that is cut short is no translation", async () =>
    expect(await answered(Buffer.from(json), 999)).toBe("transient"));
  test("over 16 MiB is dropped", async () =>
    expect(await answered(Buffer.from(json.padEnd(17 * 2 ** 20)))).toBe("transient"));
});
