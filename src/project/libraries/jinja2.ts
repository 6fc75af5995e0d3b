import type { Library } from "./library.ts";

export const jinja2: Library = {
  packages: ["jinja2"],
  docs: "https://jinja.palletsprojects.com/",
  otherwise: "inert",
};
