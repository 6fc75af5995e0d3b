import type { Library } from "./library.ts";

/** `TypedAttributeSet` looks only at the names in `__annotations__`. */
export const anyio: Library = {
  packages: ["anyio"],
  docs: "https://anyio.readthedocs.io/en/latest/",
  otherwise: "inert",
};
