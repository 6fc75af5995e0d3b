import type { Library } from "./library.ts";

const DECORATORS = ["define", "frozen", "mutable", "s", "attrs", "attributes", "dataclass"];

export const attrs: Library = {
  packages: ["attrs", "attr"],
  docs: "https://www.attrs.org/en/stable/types.html",
  readers: [
    { names: ["resolve_types"], arguments: [0, "cls"], takes: "classes" },
    // The transformer gets each field with its type.
    {
      names: DECORATORS,
      arguments: [0, "maybe_cls"],
      onlyWith: ["field_transformer"],
      mode: "objects",
      takes: "classes",
      lenient: true,
    },
  ],
  quiet: [
    ...DECORATORS,
    "field",
    "ib",
    "attrib",
    "Factory",
    "evolve",
    "resolve_types",
    "validators.{instance_of,in_,optional}",
  ],
  behaviours: { listsFields: ["fields", "fields_dict"], plain: ["has"] },
  otherwise: "inert",
};
