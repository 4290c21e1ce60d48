// Throw-away database servers on loopback. Plain JavaScript, because a benchmark uses them too.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { removeFolder } from "./removeFolder.js";

export const password = "s3cret/p@ss";

function programNamed(name) {
  const debian = "/usr/lib/postgresql";
  const versions = existsSync(debian) ? readdirSync(debian).map((each) => join(debian, each, "bin")) : [];
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin", ...versions];
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** `launch` prepares the folder and gives the server's command. Neither server runs as root. */
async function startServer(account, launch, connect) {
  const folder = mkdtempSync(join(tmpdir(), "locsync-db-"));
  const id = (flag) => Number(execFileSync("id", [flag, account], { encoding: "utf8" }));
  const user = process.getuid?.() === 0 ? { uid: id("-u"), gid: id("-g") } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder, stdio: "ignore" };
  const port = await freePort();
  const [command, ...args] = launch(folder, port, (name, args) => execFileSync(programNamed(name), args, options));
  const child = spawn(programNamed(command), args, options);
  const exited = once(child, "exit");
  const stop = async () => {
    child.kill("SIGQUIT");
    await exited;
    removeFolder(folder);
  };
  for (;;) {
    try {
      await (await connect(port)).close();
      return { port, stop };
    } catch (error) {
      if (child.exitCode !== null) throw error;
      await sleep(100);
    }
  }
}

/** An engine whose server makes an empty database for each `create`. `run` takes SQL with names in double quotes. */
function served(name, scheme, program, account, launch, open) {
  const urlOf = (port, database) => `${scheme}://app:${encodeURIComponent(password)}@127.0.0.1:${port}/${database}`;
  return {
    name,
    isInstalled: process.platform !== "win32" && programNamed(program) !== undefined,
    async start() {
      const { port, stop } = await startServer(account, launch, (port) => open(urlOf(port, account)));
      let count = 0;
      const create = async () => {
        const database = `db${count++}`;
        const admin = await open(urlOf(port, account));
        await admin.run(`CREATE DATABASE ${database}`);
        await admin.close();
        return { url: urlOf(port, database), ...(await open(urlOf(port, database))) };
      };
      return { create, stop };
    },
  };
}

export const postgres = {
  serial: "serial PRIMARY KEY",
  ...served(
    "PostgreSQL",
    "postgres",
    "initdb",
    "postgres",
    (folder, port, run) => {
      writeFileSync(join(folder, "password"), password);
      run("initdb", ["data", "-U", "app", "--pwfile=password", "--auth=scram-sha-256", "-E", "UTF8", "--no-sync"]);
      return ["postgres", "-D", "data", "-h", "127.0.0.1", "-p", `${port}`, "-k", ""];
    },
    async (url) => {
      const client = new (await import("pg")).Client(url);
      await client.connect();
      return { run: async (sql) => [await client.query(sql)].flat().at(-1).rows, close: () => client.end() };
    },
  ),
};

export const mariadb = {
  serial: "int AUTO_INCREMENT PRIMARY KEY",
  ...served(
    "MariaDB",
    "mysql",
    "mariadbd",
    "mysql",
    (folder, port, run) => {
      const common = ["--no-defaults", `--datadir=${folder}/data`, "--innodb-log-file-size=8M"];
      run("mariadb-install-db", [...common, "--skip-test-db"]);
      writeFileSync(join(folder, "init.sql"), `GRANT ALL ON *.* TO app@'127.0.0.1' IDENTIFIED BY '${password}';\n`);
      const network = ["--bind-address=127.0.0.1", `--port=${port}`, `--socket=${folder}/socket`];
      return ["mariadbd", ...common, ...network, `--init-file=${folder}/init.sql`, "--character-set-server=utf8mb4"];
    },
    async (uri) => {
      const client = await (await import("mysql2/promise")).createConnection({ uri, multipleStatements: true });
      await client.query("SET sql_mode = 'ANSI_QUOTES,STRICT_ALL_TABLES'");
      return { run: async (sql) => (await client.query(sql))[0], close: () => client.end() };
    },
  ),
};

export const sqlite = {
  name: "SQLite",
  serial: "integer PRIMARY KEY",
  isInstalled: true,
  async start() {
    const { default: Database } = await import("libsql");
    const folder = mkdtempSync(join(tmpdir(), "locsync-db-"));
    let count = 0;
    const create = async () => {
      const path = join(folder, `${count++}.db`);
      const database = new Database(path);
      database.exec("PRAGMA journal_mode = WAL");
      const run = async (sql) => (sql.startsWith("SELECT") ? database.prepare(sql).all() : database.exec(sql));
      return { url: `sqlite:${path}`, run, close: async () => database.close() };
    };
    return { create, stop: async () => removeFolder(folder) };
  },
};
