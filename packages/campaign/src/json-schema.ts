import { builtInSchemes } from "@chromacell/radio";
import * as JSONSchema from "effect/JSONSchema";
import * as Schema from "effect/Schema";
import { isSweepable, type Key, leafOf, parentOf } from "./key.ts";
import { KEYS, SECTIONS } from "./keys.ts";
import { LIMITS } from "./limits.ts";
import { DEFAULT_SCHEMES, MODULE_PATH } from "./resolve-schemes.ts";

type Fields = Record<string, Schema.Struct.Field>;

const Scalar = Schema.Union(Schema.String, Schema.Number, Schema.Boolean);
const Filters = Schema.Record({
  key: Schema.String,
  value: Schema.Union(Scalar, Schema.NonEmptyArray(Scalar)),
});
const Range = Schema.Struct({ from: Schema.Number, to: Schema.Number, step: Schema.Number }).annotations({
  identifier: "Range",
});

const Schemes = Schema.Array(
  Schema.Union(Schema.Literal(...builtInSchemes.keys()), Schema.String.pipe(Schema.pattern(MODULE_PATH))),
).pipe(Schema.minItems(1), Schema.maxItems(LIMITS.schemes));

function schemaOf({ type, optional }: Key): Schema.Schema.AnyNoContext {
  const schema = type.verbatim ? Schema.Union(type.schema, Schema.Number) : type.schema;
  return optional ? Schema.NullOr(schema) : schema;
}

function fieldOf(key: Key): Schema.Struct.Field {
  const description = `${key.meaning}.${key.scope ? ` Applies only ${key.scope.phrase}.` : ""}`;
  const annotations = {
    title: key.path,
    description,
    ...(!["undefined", "function"].includes(typeof key.default) && { default: key.default }),
  };
  const value = schemaOf(key);
  return key.path === "name"
    ? Schema.propertySignature(value).annotations(annotations)
    : Schema.optional(value).annotations(annotations);
}

function fieldsOf(parent: string): Fields {
  const fields: Fields = {};
  for (const key of KEYS) if (parentOf(key.path) === parent) fields[leafOf(key.path)] = fieldOf(key);
  for (const section of SECTIONS.filter((path) => parentOf(path) === parent))
    fields[leafOf(section)] = Schema.optional(
      leafOf(section) === "where" ? Filters : Schema.Struct(fieldsOf(section)),
    );
  return fields;
}

function sweepOf(): Schema.Schema.All {
  const axes = KEYS.filter(isSweepable).map((key) => [
    key.path,
    Schema.optional(Schema.Union(Schema.NonEmptyArray(schemaOf(key)), Range)).annotations({
      description: `${key.meaning}.`,
    }),
  ]);
  return Schema.Struct(Object.fromEntries(axes));
}

/** A JSON Schema of campaigns, for editors. It checks each key by itself; `loadCampaign` also checks them together. */
export function campaignJsonSchema(): object {
  const campaign = Schema.Struct({
    $schema: Schema.optional(Schema.String),
    ...fieldsOf(""),
    schemes: Schema.optional(Schemes).annotations({
      description: "Built-in schemes by name, and your own by path.",
      default: DEFAULT_SCHEMES,
    }),
    sweep: Schema.optional(sweepOf()).annotations({
      description: "Keys to vary. Every combination of their values is a point.",
    }),
  });
  const json = JSONSchema.make(
    campaign.annotations({ title: "Chromacell campaign" }),
  ) as JSONSchema.JsonSchema7Object;
  // A swept filter's key holds a column's name. Effect would turn its pattern into a rule for every key.
  Object.assign(json.properties.sweep, { patternProperties: { "^(layout|users)\\.where\\.": {} } });
  return json;
}
