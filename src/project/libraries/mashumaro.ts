import type { Library } from "./library.ts";

export const mashumaro: Library = {
  packages: ["mashumaro"],
  docs: "https://mashumaro.io",
  models: [{ names: ["DataClass*Mixin"], kind: "mashumaro class", spreads: true }],
  readers: [
    { names: ["*Decoder", "*Encoder", "build_json_schema", "JSONSchemaBuilder.build"], spreads: "records" },
    { names: ["*decode", "*encode"], spreads: "records", lenient: true },
  ],
  inert: ["field_options", "BaseConfig", "Dialect", "Discriminator"],
  otherwise: "unknown",
};
