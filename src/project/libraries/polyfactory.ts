import type { Library } from "./library.ts";

export const polyfactory: Library = {
  packages: ["polyfactory"],
  docs: "https://polyfactory.litestar.dev/",
  // The class to build is the factory's type argument, or its `__model__`.
  models: [{ names: ["*Factory"], kind: "polyfactory factory", spreads: true }],
  readers: [
    { names: ["*Factory"], arguments: [], members: ["__model__"], takes: "classes", spreads: "records", lenient: true },
    {
      names: ["*Factory.create_factory"],
      arguments: [0, "model"],
      takes: "classes",
      spreads: "records",
      lenient: true,
    },
  ],
  inert: ["Use", "Ignore", "Require", "PostGenerated", "post_generated", "register_fixture"],
  // `__set_as_default_factory_for_type__` enters it in a table that all factories share.
  registers: ["*Factory"],
  otherwise: "unknown",
};
