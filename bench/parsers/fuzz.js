// npm run fuzz -- [COUNT] [SEED] [PATTERN]: the long form of test/parsers/fuzz.test.ts.
import { load } from "./load.js";

const [count = 10_000, seed = 1, pattern] = process.argv.slice(2);
const { subjects, fuzz } = await load(pattern);
let faults = 0;
for (const subject of subjects) {
  for (const [fault, input] of fuzz(subject, Number(seed), Number(count))) {
    console.log(`${subject.name}: ${fault}\n  ${JSON.stringify(input)}`);
    faults++;
  }
}
console.log(`${subjects.length} readers and writers, ${count} inputs each, seed ${seed}: ${faults} faults`);
process.exitCode = faults > 0 ? 1 : 0;
