import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { needs } from "../needs.ts";

// The apertium-apy command listens on every interface, so its application is served here on loopback instead.
const program = `
import tornado.httpserver, tornado.ioloop, tornado.netutil
from apertium_apy import apy
sockets = tornado.netutil.bind_sockets(0, "127.0.0.1")
tornado.httpserver.HTTPServer(apy.setup_application(apy.parse_args(["/usr/share/apertium"]))).add_sockets(sockets)
print(sockets[0].getsockname()[1], flush=True)
tornado.ioloop.IOLoop.current().start()
`;
const python = "/usr/bin/python3";

export const hasApy = () => needs("Apertium APY", spawnSync(python, ["-c", "import apertium_apy"]).status === 0);

/** The real APY server, as Debian installs it. */
export async function startApy() {
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  const child = spawn(python, ["-c", program], { cwd: tmpdir(), env, stdio: ["ignore", "pipe", "ignore"] });
  const exit = once(child, "exit");
  const [port] = await Promise.race([once(child.stdout, "data"), exit.then(() => [])]);
  if (!port) throw new Error("APY did not start");
  return {
    url: `http://127.0.0.1:${String(port).trim()}`,
    async close() {
      child.kill();
      await exit;
    },
  };
}
