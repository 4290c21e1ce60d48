import * as v from "valibot";

export const text = v.pipe(v.string(), v.nonEmpty());
export const texts = v.array(text);
export const count = v.pipe(v.number(), v.integer(), v.minValue(1));

type Described<Schema extends v.GenericSchema> = v.SchemaWithPipe<
  readonly [Schema, v.DescriptionAction<v.InferOutput<Schema>, string>]
>;

/** An optional setting, with the description that editors show. */
export function setting<Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.OptionalSchema<Described<Schema>, undefined> {
  return v.optional(v.pipe(schema, v.description<v.InferOutput<Schema>, string>(description)));
}
