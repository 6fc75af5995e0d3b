import type { Library } from "./library.ts";

/** It makes a dataclass of any class that a field names. */
export const marshmallowDataclass: Library = {
  packages: ["marshmallow_dataclass"],
  docs: "https://github.com/lovasoa/marshmallow_dataclass",
  readers: [
    {
      names: ["dataclass", "add_schema", "class_schema", "field_for_schema"],
      arguments: [0, "clazz", "typ"],
      takes: "classes",
      spreads: "all",
    },
  ],
  otherwise: "inert",
};
