import { randomUUID } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureIgnoredFolder } from "../../files/ensureIgnoredFolder.ts";
import { describeFileError } from "../../files/fileError.ts";
import type { TranslatorResources } from "../../translate/resources.ts";
import type { Diagnosis } from "./diagnosis.ts";

const subject = "cache";

export async function testCache({ cache, team }: TranslatorResources): Promise<Diagnosis[]> {
  if (!team) return [testFolder(cache)];
  // A lock runs a script and writes, which a replica or a narrow ACL would refuse.
  await (await team.tryLock([randomUUID()])).release();
  const { place, outage } = team.connection;
  const message = outage
    ? `Redis at ${place} cannot be used (${outage.cause}). Start it, or check "cache" in the settings.`
    : `Redis at ${place} can be written.`;
  return [testFolder(cache), { status: outage ? "error" : "ok", subject, message }];
}

function testFolder(folder: string): Diagnosis {
  const probe = join(folder, `doctor-${randomUUID()}`);
  try {
    ensureIgnoredFolder(folder);
    try {
      writeFileSync(probe, "probe");
    } finally {
      rmSync(probe, { force: true });
    }
    return { status: "ok", subject, message: `${folder} can be written.` };
  } catch (error) {
    const message = `${folder} cannot be written: ${describeFileError(error)}. Fix that, or name another folder in "cache".`;
    return { status: "error", subject, message };
  }
}
