import type { Library } from "./library.ts";

export const marshmallow: Library = {
  packages: ["marshmallow"],
  docs: "https://marshmallow.readthedocs.io/",
  // `Nested("Name")` finds a schema in the class registry.
  registers: ["Schema"],
  otherwise: "inert",
};
