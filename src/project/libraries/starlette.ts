import type { Library } from "./library.ts";

export const starlette: Library = {
  packages: ["starlette"],
  docs: "https://starlette.dev/",
  otherwise: "inert",
};
