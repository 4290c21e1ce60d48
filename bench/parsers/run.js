// npm run bench:parsers -- [PATTERN] [LENGTH]: whether each reader and writer takes linear time on long runs.
// Every input is tried at LENGTH characters, and the slowest again at ten times that. Times are CPU time.
import { Scoreboard, time } from "../Scoreboard.js";
import { load } from "./load.js";

const [pattern, length = 6000] = process.argv.slice(2);
const { subjects, runsOf, stretch, within } = await load(pattern);

const retried = 4;
const patienceMs = 3000;
// Linear work grows ten times, and somewhat more once it outgrows the processor's caches. Quadratic work grows a hundred.
const mostGrowth = 35;
// Below this, the clock and the garbage collector decide.
const negligibleMs = 60;

function cpuTime(action) {
  const start = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function cost(subject, input) {
  return cpuTime(() => {
    try {
      within(patienceMs, () => subject.run(input));
    } catch (error) {
      if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    }
  });
}

function growthOf(subject, run) {
  const least = (size, tries) => {
    let ms = Number.POSITIVE_INFINITY;
    // Formats remember their last parses, so each input differs.
    for (let turn = 0; turn < tries; turn++) {
      ms = Math.min(ms, cost(subject, stretch(run, size + turn * run.unit.length)));
      if (ms > 1000) break;
    }
    return ms;
  };
  // The large one goes first, so that the small one meets compiled code too.
  const large = least(10 * length, 2);
  const small = least(Number(length), 4);
  return { run, small, large, isLinear: large < negligibleMs || (large < mostGrowth * small && large < 2000) };
}

const describe = ({ before, unit, after }) =>
  `${JSON.stringify(before.slice(-24))} + ${JSON.stringify(unit)}… + ${JSON.stringify(after.slice(0, 8))}`.replaceAll(
    "|",
    "\\|",
  );

/** The runs that take longest, one for each unit. The compiler's pauses make a first timing too noisy to rank by. */
function slowestOf(subject, runs, onRun) {
  const rank = (some, length) => {
    const timed = [];
    // A unit that has proved slow is not tried in its other places: that is where most of the time would go.
    const slowUnits = new Set();
    for (const run of some) {
      if (slowUnits.has(run.unit)) continue;
      const ms = cpuTime(() => subject.run(stretch(onRun(run), length)));
      if (ms > length / 40) slowUnits.add(run.unit);
      timed.push({ run, ms });
    }
    return timed.sort((a, b) => b.ms - a.ms).map(({ run }) => run);
  };
  const slowest = rank(rank(runs, Number(length) / 2).slice(0, 40), 2 * length);
  return slowest.filter((run, index) => slowest.findIndex(({ unit }) => unit === run.unit) === index).slice(0, retried);
}

const board = new Scoreboard();
for (const subject of subjects) {
  const runs = [...runsOf(subject.samples, subject.fillers)];
  let current;
  const note = (run) => {
    current = run;
    return run;
  };
  try {
    let slowest;
    within(600_000, () => {
      slowest = slowestOf(subject, runs, note);
    });
    const results = slowest.map((run) => growthOf(subject, note(run)));
    const misses = results.filter(({ isLinear }) => !isLinear);
    for (const { run, small, large, isLinear } of misses.length > 0 ? misses : results.slice(0, 1)) {
      const result = `${time(small)}, then ${time(large)}, on ${describe(run)}`;
      board.judge(`${subject.name}, ${runs.length} inputs`, result, `under ${mostGrowth} ×`, isLinear);
    }
  } catch (error) {
    board.judge(subject.name, `${String(error).slice(0, 100)} on ${describe(current)}`, "no crash or hang", false);
  }
}
