export { offeringService as offeringMyMemory } from "./offerService.ts";
