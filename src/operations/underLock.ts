import { describeFileError } from "../files/fileError.ts";
import { lockProject, stateFolder } from "../files/projectLock.ts";
import type { FillEvent } from "./options.ts";

export type OnWait = (event: Extract<FillEvent, { type: "waiting" }>) => void;

/** Runs work that writes to the project, once no other run does. It must plan afresh, having perhaps waited. */
export async function underLock<Result>(
  root: string,
  onWait: OnWait | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  const lock = await lockProject(root, ({ pid }) => onWait?.({ type: "waiting", pid })).catch((error: unknown) => {
    const cause = describeFileError(error);
    throw new Error(`Nothing was written, because the lock in ${stateFolder} cannot be taken: ${cause}.`);
  });
  try {
    return await work();
  } finally {
    lock?.release();
  }
}
