import { NoProviderError } from "../../providers/chooseProviders.ts";

/** Runs work that may need a service. Where none is chosen, a terminal is asked whether to run it again with MyMemory. */
export async function offeringMyMemory<Result>(
  provider: string | undefined,
  work: (provider: string | undefined) => Promise<Result>,
): Promise<Result> {
  try {
    return await work(provider);
  } catch (error) {
    if (!(error instanceof NoProviderError)) throw error;
    const { canAsk, confirmMyMemory } = await import("./ask.ts");
    if (!canAsk() || !(await confirmMyMemory())) throw error;
    return work("mymemory");
  }
}
