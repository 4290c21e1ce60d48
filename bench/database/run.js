// 10,000 texts into five cultures with `pseudo`: to a table in PostgreSQL, and to JSON files.
import { postgres } from "../../test/support/databases.js";
import { checkFilled, jsonProject } from "../fill/projects.js";
import { newFolder } from "../folders.js";
import { locsync, median, runNode } from "../measure.js";
import { Scoreboard, time } from "../Scoreboard.js";
import { cultures, sourceTexts } from "../texts.js";

if (!postgres.isInstalled) throw new Error("This benchmark needs PostgreSQL's server programs.");
const texts = sourceTexts(10_000);
const provider = { type: "pseudo" };
const fill = (folder) => runNode(folder, [locsync, "fill"]);

async function fillFiles() {
  const folder = jsonProject(texts, provider);
  const result = await fill(folder);
  checkFilled(folder, texts);
  return result;
}

async function fillTable(server) {
  const database = await server.create();
  try {
    const rows = Object.entries(texts).map(([key, text]) => `('${key}', 'en', '${text}')`);
    await database.run(`CREATE TABLE texts (key text, culture text, value text, PRIMARY KEY (culture, key));
      INSERT INTO texts VALUES ${rows.join(", ")}`);
    const columns = { key: "key", culture: "culture", value: "value" };
    const resources = [{ store: "table", url: database.url, table: "texts", columns }];
    const settings = { targetCultures: cultures, resources, providers: [provider] };
    const result = await fill(newFolder({ "translator.config.json": settings }));
    const [{ count }] = await database.run("SELECT count(*) FROM texts WHERE culture <> 'en' AND value <> ''");
    if (Number(count) !== rows.length * cultures.length) throw new Error(`Only ${count} rows were written`);
    return result;
  } finally {
    await database.close();
  }
}

const server = await postgres.start();
try {
  const board = new Scoreboard();
  const files = await median(3, fillFiles);
  board.note("50,000 texts to JSON", time(files.ms));
  board.ratio("50,000 rows to PostgreSQL", (await median(3, () => fillTable(server))).ms, 3, ["JSON", files.ms]);
} finally {
  await server.stop();
}
