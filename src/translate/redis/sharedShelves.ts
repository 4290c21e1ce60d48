export { sharedReplies as sharedShelves } from "./sharedReplies.ts";
