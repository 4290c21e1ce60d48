// The providers are imported late, since a run that the index answers needs none.

/** Runs work that may need a service. Where none is chosen, a terminal is offered one, and the work runs again. */
export async function offeringService<Result>(
  provider: string | undefined,
  work: (provider: string | undefined) => Promise<Result>,
): Promise<Result> {
  try {
    return await work(provider);
  } catch (error) {
    const { NoProviderError } = await import("../../providers/chooseProviders.ts");
    if (!(error instanceof NoProviderError)) throw error;
    const { canAsk } = await import("./ask.ts");
    const type = canAsk() ? await offerService() : undefined;
    if (!type) throw error;
    return work(type);
  }
}

/** Asks whether to use the service that needs no key. Returns its type if the person agrees. */
export async function offerService(): Promise<string | undefined> {
  const { confirm } = await import("./ask.ts");
  const { type, name, site } = (await import("../../providers/registry.ts")).offeredService;
  const agrees = await confirm(`No translation service is chosen. Send the texts to ${name} (${site})?`, false);
  return agrees ? type : undefined;
}
