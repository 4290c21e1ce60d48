import * as v from "valibot";

export const scanSchema = v.strictObject({});
