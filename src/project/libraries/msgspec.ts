import type { Library } from "./library.ts";

const TYPES = { takes: "classes", spreads: "records" } as const;

/** Encoding goes by the values, and reads no annotation. */
export const msgspec: Library = {
  packages: ["msgspec"],
  docs: "https://msgspec.dev",
  models: [{ names: ["Struct", "StructMeta", "defstruct"], kind: "msgspec struct", spreads: true }],
  readers: [
    { names: ["{json,msgpack,toml,yaml}.decode"], arguments: ["type"], ...TYPES },
    { names: ["convert"], arguments: [1, "type"], ...TYPES },
    {
      names: ["Decoder", "schema", "schema_components", "*type_info", "fields"],
      arguments: [0, "type", "types", "type_or_instance"],
      ...TYPES,
    },
    // Like those of any struct, its fields wait until something is decoded.
    { names: ["defstruct"], arguments: [1, "fields", "bases"], lenient: true, ...TYPES },
  ],
  quiet: ["field", "Meta", "Decoder", "Encoder", "defstruct"],
  otherwise: "inert",
};
