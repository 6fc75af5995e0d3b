import type { Library } from "./library.ts";

export const cattrs: Library = {
  packages: ["cattrs", "cattr"],
  docs: "https://catt.rs/en/stable/defaulthooks.html",
  readers: [
    { names: ["Converter.{structure,unstructure}", "structure", "unstructure"], spreads: "records" },
    { names: ["include_subclasses"], subclasses: true, spreads: "records" },
    {
      names: ["*structure*", "loads", "dumps", "configure_*", "use_class_methods"],
      spreads: "records",
      lenient: true,
    },
  ],
  otherwise: "inert",
};
