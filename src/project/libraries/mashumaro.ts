import type { Library } from "./library.ts";

// A `Discriminator` in the type brings in the subclasses.
const SHAPE = { takes: "classes", spreads: "records", subclasses: true } as const;

export const mashumaro: Library = {
  packages: ["mashumaro"],
  docs: "https://mashumaro.io",
  models: [{ names: ["DataClass*Mixin"], kind: "mashumaro class", spreads: true }],
  readers: [
    {
      names: ["*Decoder", "*Encoder", "build_json_schema", "JSONSchemaBuilder.build"],
      arguments: [0, "shape_type", "instance_type"],
      ...SHAPE,
    },
    { names: ["*decode", "*encode"], arguments: [1, "shape_type"], lenient: true, ...SHAPE },
    // These signatures say what is stored. Making a JSON schema recurses without end on a string in one.
    {
      names: ["SerializableType", "SerializationStrategy"],
      arguments: [],
      members: ["{_,}serialize", "{_,}deserialize"],
      mode: "objects",
      takes: "functions",
      spreads: "records",
      lenient: true,
    },
    {
      names: ["field_options"],
      arguments: [0, "serialize"],
      mode: "objects",
      takes: "return",
      spreads: "records",
      lenient: true,
    },
  ],
  inert: ["BaseConfig", "Dialect", "Discriminator", "Alias", "GenericSerializableType"],
  quiet: ["field_options", "Discriminator"],
  otherwise: "unknown",
};
