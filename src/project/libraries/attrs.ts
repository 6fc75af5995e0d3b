import type { Library } from "./library.ts";

export const attrs: Library = {
  packages: ["attrs", "attr"],
  docs: "https://www.attrs.org/en/stable/types.html",
  readers: [
    { names: ["resolve_types"] },
    // The transformer gets each field with its type.
    {
      names: ["define", "frozen", "mutable", "s", "attrs", "dataclass"],
      onlyWith: ["field_transformer"],
      mode: "objects",
    },
  ],
  otherwise: "inert",
};
