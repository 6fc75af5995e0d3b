import type { Library } from "./library.ts";

/** It looks an inherited field's string up in the subclass's module, so annotations must stay objects. */
export const strawberry: Library = {
  packages: ["strawberry"],
  docs: "https://strawberry.rocks/",
  // It searches the fields of a node for `NodeID`.
  models: [{ names: ["Node"], kind: "Strawberry node" }],
  readers: [
    {
      names: ["type", "input", "interface", "interface_object", "schema_directive", "error_type"],
      arguments: [0, "cls", "model"],
      mode: "objects",
      takes: "classes",
    },
    {
      names: ["field", "mutation", "subscription", "directive", "connection", "node"],
      arguments: [0, "resolver"],
      takes: "functions",
      lenient: true,
    },
  ],
  inert: [
    "Schema",
    "Schema.execute*",
    "enum",
    "enum_value",
    "scalar",
    "union",
    "lazy",
    "argument",
    "create_type",
    "merge_types",
    "BasePermission",
    "*Extension",
    "DataLoader",
  ],
  otherwise: "unknown",
};
