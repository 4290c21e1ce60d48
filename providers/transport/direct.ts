import type { Socket } from "node:net";
import type { ConnectOptions, Transport } from "./transport.ts";

/** Node's own client. Loading undici and compiling its parser would take longer than the rest of a small run. */
export function direct({ protocol }: URL, { timeout, ca }: ConnectOptions): Transport {
  const isSecure = protocol === "https:";
  // An import would evaluate every getter of the module, and newer versions of Node load undici in one.
  const client = isSecure ? process.getBuiltinModule("node:https") : process.getBuiltinModule("node:http");
  // `timeout` closes idle connections before a server does. Node's 250 ms for each address fail on slow networks.
  const agent = new client.Agent({ keepAlive: true, timeout, ca, autoSelectFamilyAttemptTimeout: 1000 });

  function awaitConnection(socket: Socket, onConnect: () => void): void {
    let isConnected = false;
    // A timer can fire first after the process was busy, though the connection is there.
    const timer = setTimeout(() => setImmediate(() => isConnected || socket.destroy(new Error("timed out"))), timeout);
    socket.once("close", () => clearTimeout(timer));
    socket.once(isSecure ? "secureConnect" : "connect", () => {
      isConnected = true;
      clearTimeout(timer);
      onConnect();
    });
  }

  return {
    send: ({ method, url, headers, body, signal }, onConnect) =>
      new Promise((resolve, reject) => {
        const request = client.request(url, { method, headers, agent, signal }, (response) =>
          resolve({ statusCode: response.statusCode ?? 0, headers: response.headers, body: response }),
        );
        request.on("socket", (socket) => (socket.connecting ? awaitConnection(socket, onConnect) : onConnect()));
        request.on("error", reject).end(body);
      }),
    close: async () => agent.destroy(),
  };
}
