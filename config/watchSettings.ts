import * as v from "valibot";

export const watchSchema = v.strictObject({});
