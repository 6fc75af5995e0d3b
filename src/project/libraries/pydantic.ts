import type { Library } from "./library.ts";

export const pydantic: Library = {
  packages: ["pydantic", "pydantic_settings", "pydantic_core"],
  docs: "https://docs.pydantic.dev/latest/internals/resolving_annotations/",
  models: [
    {
      names: ["BaseModel", "BaseSettings", "GenericModel", "RootModel", "create_model*", "ModelMetaclass"],
      kind: "pydantic model",
      skipsPrivate: true,
      spreads: true,
      pydantic: true,
    },
  ],
  readers: [
    {
      names: [
        "dataclass",
        "TypeAdapter",
        "create_model*",
        "parse_*_as",
        "schema*_of",
        "ValidateAs",
        "GetCoreSchemaHandler.generate_schema",
      ],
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
    "*SettingsSource",
    "core_schema.*",
    "*Error",
    "to_json*",
  ],
  otherwise: "unknown",
};
