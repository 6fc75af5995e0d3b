import type { Library } from "./library.ts";

export const typeguard: Library = {
  packages: ["typeguard"],
  docs: "https://typeguard.readthedocs.io/en/latest/userguide.html",
  readers: [
    { names: ["typechecked", "check_type"], takes: "all", spreads: "records", lenient: true },
    { names: ["install_import_hook"], everything: true },
  ],
  otherwise: "inert",
};
