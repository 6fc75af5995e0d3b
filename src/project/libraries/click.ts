import type { Library } from "./library.ts";

export const click: Library = {
  packages: ["click"],
  docs: "https://click.palletsprojects.com/",
  otherwise: "inert",
};
