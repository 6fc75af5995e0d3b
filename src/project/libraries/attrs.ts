import type { Library } from "./library.ts";

export const attrs: Library = {
  packages: ["attrs", "attr"],
  docs: "https://www.attrs.org/en/stable/types.html",
  readers: [{ names: ["resolve_types"] }],
  otherwise: "inert",
};
