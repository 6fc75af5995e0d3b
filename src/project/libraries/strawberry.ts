import type { Library } from "./library.ts";

/** Every reader is lenient, since `strawberry.lazy` names a type that is not imported. */
export const strawberry: Library = {
  packages: ["strawberry"],
  docs: "https://strawberry.rocks/",
  readers: [
    { names: ["type", "input", "interface", "schema_directive", "error_type"], lenient: true },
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
