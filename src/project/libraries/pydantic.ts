import type { Library } from "./library.ts";

const TYPES = { takes: "classes", spreads: "records" } as const;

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
    { names: ["dataclass", "create_model_from_*"], arguments: [0, "typeddict_cls", "namedtuple_cls"], ...TYPES },
    // A function counts as a type too: that of its arguments.
    {
      names: ["TypeAdapter", "parse_*_as", "schema*_of", "GetCoreSchemaHandler.{generate_schema,__call__}"],
      arguments: [0, "type", "type_", "source_type"],
      spreads: "records",
    },
    { names: ["ValidateAs", "validate_as"], arguments: [0, "from_type", "tp"], ...TYPES },
    {
      names: ["create_model"],
      arguments: [
        "**",
        "-__config__",
        "-__doc__",
        "-__module__",
        "-__validators__",
        "-__cls_kwargs__",
        "-__qualname__",
      ],
      ...TYPES,
    },
    {
      names: ["validate_call", "validate_arguments", "generate_arguments_schema"],
      arguments: [0, "func"],
      takes: "functions",
      spreads: "records",
    },
    {
      names: ["computed_field", "model_serializer", "{Plain,Wrap}Serializer"],
      arguments: [0, 1, "func", "return_type"],
      takes: "return",
      skipsReturn: ["return_type"],
      spreads: "records",
    },
    {
      names: ["field_serializer"],
      arguments: ["return_type"],
      takes: "return",
      skipsReturn: ["return_type"],
      spreads: "records",
    },
    { names: ["field_validator"], arguments: ["json_schema_input_type"], ...TYPES },
    { names: ["{Before,Plain,Wrap}Validator"], arguments: [1, "json_schema_input_type"], ...TYPES },
  ],
  hooks: { __get_pydantic_core_schema__: "pydantic.GetCoreSchemaHandler().__call__" },
  inert: [
    "Field",
    "PrivateAttr",
    "*Validator",
    "*validator",
    "*ConfigDict",
    "with_config",
    "Discriminator",
    "Alias{Generator,Path,Choices}",
    "TypeAdapter.*",
    "GenerateJsonSchema",
    "model*_json_schema",
    "*SettingsSource",
    "CliApp.*",
    "core_schema.*",
    "*Error",
    "to_json*",
    "is_{pydantic_dataclass,model_class}",
    "lenient_is{subclass,instance}",
    "to_{snake,camel,pascal}",
    "deep_update",
    "{FieldInfo,Representation}",
  ],
  quiet: ["Field", "PrivateAttr", "*Validator", "*Serializer", "*ConfigDict", "TypeAdapter", "create_model", "con*"],
  otherwise: "unknown",
};
