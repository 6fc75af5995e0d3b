import type { Library } from "./library.ts";

export const httpx: Library = {
  packages: ["httpx"],
  docs: "https://www.python-httpx.org",
  otherwise: "inert",
};
