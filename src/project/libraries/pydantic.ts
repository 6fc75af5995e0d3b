import type { Library } from "./library.ts";

export const pydantic: Library = {
  packages: ["pydantic", "pydantic_settings"],
  docs: "https://docs.pydantic.dev/latest/internals/resolving_annotations/",
  models: [
    {
      names: ["BaseModel", "BaseSettings", "GenericModel", "RootModel", "create_model", "ModelMetaclass"],
      kind: "pydantic model",
      skipsPrivate: true,
      spreads: true,
      pydantic: true,
    },
  ],
  readers: [
    {
      names: ["dataclass", "TypeAdapter", "create_model", "parse_obj_as", "parse_raw_as", "schema_of"],
      spreads: "records",
    },
    { names: ["validate_call", "validate_arguments"], spreads: "records" },
    {
      names: ["computed_field", "field_serializer", "model_serializer", "PlainSerializer", "WrapSerializer"],
      takes: "return",
      spreads: "records",
    },
  ],
  inert: [
    "Field",
    "PrivateAttr",
    "*Validator",
    "*validator",
    "*ConfigDict",
    "with_config",
    "Discriminator",
    "TypeAdapter.*",
  ],
  otherwise: "unknown",
};
