import type { Library } from "./library.ts";

export const requests: Library = {
  packages: ["requests", "urllib3"],
  docs: "https://requests.readthedocs.io",
  otherwise: "inert",
};
