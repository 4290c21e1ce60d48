export { verifyHuman } from "./verifyHuman.ts";
export { verifyMachine } from "./verifyMachine.ts";
