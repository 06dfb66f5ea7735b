import { builtInSchemes } from "@chromacell/radio";
import { FILTER, FILTER_SECTIONS } from "./file-keys.ts";
import { describeKey, isSweepable, type Key, leafOf, parentOf } from "./key.ts";
import { CASE_KEY, KEYS, SECTIONS } from "./keys.ts";
import { LIMITS } from "./limits.ts";
import { OPTIONS_KEY } from "./option-keys.ts";
import { DEFAULT_SCHEMES, MODULE_PATH } from "./resolve-schemes.ts";

type Properties = Record<string, object>;

const mapping = (properties: Properties, required: string[] = []): object => ({
  type: "object",
  required,
  properties,
  additionalProperties: false,
});

const NUMBER = { type: "number" };
const ENDS = { from: NUMBER, to: NUMBER };
const RANGE = {
  anyOf: [
    mapping({ ...ENDS, step: NUMBER, scale: { const: "linear" } }, ["from", "to", "step"]),
    mapping({ ...ENDS, factor: NUMBER, scale: { const: "log" } }, ["from", "to", "factor"]),
    mapping({ ...ENDS, count: { type: "integer", minimum: 2 }, scale: { enum: ["linear", "log"] } }, [
      "from",
      "to",
      "count",
    ]),
  ],
};

/** These keys hold the names of a file's columns, or of a scheme and its option. */
const OPEN_KEYS = { "^(layout|users)\\.where\\.": {}, "^options(\\.|$)": {} };

const OPTIONS = {
  type: "object",
  additionalProperties: { type: "object", additionalProperties: OPTIONS_KEY.type.jsonSchema },
  description: describeKey(OPTIONS_KEY),
};

function schemaOf({ type, optional }: Key): object {
  const others = [...(type.verbatim ? [NUMBER] : []), ...(optional ? [{ type: "null" }] : [])];
  return others.length > 0 ? { anyOf: [type.jsonSchema, ...others] } : type.jsonSchema;
}

function propertiesOf(parent: string): Properties {
  const properties: Properties = {};
  for (const key of KEYS.filter(({ path }) => parentOf(path) === parent))
    properties[leafOf(key.path)] = {
      ...schemaOf(key),
      title: key.path,
      description: describeKey(key),
      ...(!["undefined", "object"].includes(typeof key.default) && { default: key.default }),
    };
  for (const section of SECTIONS.filter((path) => parentOf(path) === parent))
    properties[leafOf(section)] = FILTER_SECTIONS.has(section)
      ? { type: "object", additionalProperties: FILTER.jsonSchema }
      : mapping(propertiesOf(section));
  return properties;
}

function sweepSchema(): object {
  const axes = KEYS.filter(isSweepable).map((key) => [
    key.path,
    {
      anyOf: [{ type: "array", minItems: 1, items: schemaOf(key) }, { $ref: "#/$defs/Range" }],
      description: `${key.meaning}.`,
    },
  ]);
  return {
    ...mapping(Object.fromEntries(axes)),
    patternProperties: OPEN_KEYS,
    description: "Keys to vary. Every combination of their values is a point.",
  };
}

function casesSchema(): object {
  const keys = KEYS.filter((key) => !key.campaignWide);
  const dotted = keys.map((key) => [key.path, { ...schemaOf(key), description: describeKey(key) }]);
  const nested = SECTIONS.filter(
    (section) => keys.some(({ path }) => parentOf(path) === section) && !parentOf(section),
  ).map((section) => [section, { $ref: `#/properties/${section}` }]);
  const properties = { name: schemaOf(CASE_KEY), ...Object.fromEntries([...dotted, ...nested]) };
  return {
    type: "array",
    items: { ...mapping(properties), patternProperties: OPEN_KEYS },
    description: describeKey(CASE_KEY),
  };
}

function schemesSchema(): object {
  const builtIn = { type: "string", enum: [...builtInSchemes.keys()] };
  return {
    type: "array",
    items: { anyOf: [builtIn, { type: "string", pattern: MODULE_PATH.source }] },
    minItems: 1,
    maxItems: LIMITS.schemes,
    description: "Built-in schemes by name, and your own by path.",
    default: DEFAULT_SCHEMES,
  };
}

/** A JSON Schema of campaigns, for editors. It checks each key by itself; `loadCampaign` also checks them together. */
export function campaignJsonSchema(): object {
  const properties = {
    $schema: { type: "string" },
    ...propertiesOf(""),
    schemes: schemesSchema(),
    options: OPTIONS,
    cases: casesSchema(),
    sweep: sweepSchema(),
  };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    $defs: { Range: RANGE },
    title: "Chromacell campaign",
    ...mapping(properties, ["name"]),
  };
}
