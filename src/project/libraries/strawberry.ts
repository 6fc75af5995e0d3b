import type { Library } from "./library.ts";

/** It looks an inherited field's string up in the subclass's module, so annotations must stay objects. */
export const strawberry: Library = {
  packages: ["strawberry"],
  docs: "https://strawberry.rocks/",
  readers: [
    { names: ["type", "input", "interface", "schema_directive", "error_type"], mode: "objects" },
    {
      names: ["field", "mutation", "subscription", "directive", "connection", "node"],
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
    "BasePermission",
    "*Extension",
    "DataLoader",
  ],
  otherwise: "unknown",
};
