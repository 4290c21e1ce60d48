// The review page on 50,000 entries, in Chromium. Each time runs from the key press to the frame that shows the result.
import { fileURLToPath } from "node:url";
import { withReviewPage } from "../../scripts/withReviewPage.js";
import { newFolder } from "../folders.js";
import { locsync, median, runNode } from "../measure.js";
import { Scoreboard, time } from "../Scoreboard.js";
import { cultures, sourceTexts } from "../texts.js";

const launcher = process.argv[2] ?? locsync;
const provider = fileURLToPath(new URL("prefixer.js", import.meta.url));
const project = newFolder({
  "locales/en.json": sourceTexts(10_000),
  "translator.config.json": { targetCultures: cultures, providers: [{ type: provider }] },
});
await runNode(project, [launcher, "fill"]);

/** Runs in the page: resolves with the time from the next key press until the text is in the element, and painted. */
function armStopwatch([selector, text]) {
  window.stopwatch = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`"${text}" never showed in ${selector}`)), 20_000);
    const watch = ({ timeStamp }) =>
      requestAnimationFrame(() => {
        const isThere = [...document.querySelectorAll(selector)].some((each) => each.textContent.includes(text));
        if (isThere) setTimeout(() => resolve(performance.now() - timeStamp));
        else watch({ timeStamp });
      });
    addEventListener("keydown", watch, { once: true, capture: true });
  });
}

const options = { viewport: { width: 1280, height: 800 } };
await withReviewPage(launcher, project, options, async (page, address, startMs) => {
  const board = new Scoreboard();
  const judge = (work, { ms }, most) => board.judge(work, time(ms), `under ${time(most)}`, ms < most);
  const timed = async (key, selector, text) => {
    await page.evaluate(armStopwatch, [selector, text]);
    await page.keyboard.press(key);
    return { ms: await page.evaluate("stopwatch") };
  };
  const row = (index) => `tbody tr:nth-child(${index + 1})`;

  board.note("Start the server, judging every text", time(startMs));
  const start = performance.now();
  await page.goto(address);
  await page.locator("tbody tr").first().waitFor();
  judge("Open the page", { ms: performance.now() - start }, 1000);
  await page.getByRole("button", { name: "All 50,000" }).click();
  await page.getByText("1–50 of 50,000").waitFor();

  await page.locator(row(0)).focus();
  judge("Move to the next row", await median(9, (index) => timed("j", `${row(index + 1)}:focus`, "")), 50);
  judge("Turn the page", await median(9, (index) => timed("n", "nav", `${50 * index + 51}–`)), 150);
  judge("Go to the last row", await timed("End", "nav", "49,951–"), 150);

  await page.keyboard.press("/");
  judge("Search: the first letter", await timed("_", "nav", "1–50 of"), 500);
  const found = ["5,555", "555", "55", "5"];
  judge("Search: a further letter", await median(4, (index) => timed("7", "nav", `of ${found[index]}`)), 150);
  await page.getByRole("searchbox").fill("");
  await page.getByText("1–50 of 50,000").waitFor();
  await page.keyboard.press("Enter");
  await page.locator("tr:focus").waitFor();

  judge("Approve: ready for the next row", await timed("a", `${row(1)}:focus`, ""), 50);
  await page.getByText("Approved 1 text.").waitFor();
  judge("Approve: written", await median(5, (index) => timed("a", row(index + 1), "Human")), 1500);

  await page.keyboard.press("e");
  await page.locator("textarea:focus").waitFor();
  await page.keyboard.type(" {x");
  judge("Verify while typing", await timed("}", "#verdict", "{x}"), 250);
  for (let index = 0; index < 3; index++) await page.keyboard.press("Backspace");
  judge("Save an edit", await timed("Enter", ".toast", "Saved"), 1500);

  await page.locator("tr:focus").waitFor();
  await page.keyboard.press("Escape");
  judge("Undo it", await timed("u", ".toast", "Undid"), 1500);
  judge("Select all", await timed("*", ".footer", "50,000 selected"), 1000);
  await page.keyboard.press("a");
  judge("Approve all", await timed("Enter", ".toast", "Approved 49,994 texts."), 5000);
  board.note("Elements in the page", await page.evaluate(() => document.querySelectorAll("*").length));
});
