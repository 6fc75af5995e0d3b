import type { Library } from "./library.ts";

export const msgspec: Library = {
  packages: ["msgspec"],
  docs: "https://msgspec.dev",
  models: [{ names: ["Struct", "StructMeta", "defstruct"], kind: "msgspec struct", spreads: true }],
  readers: [
    { names: ["decode", "Decoder", "convert", "schema*", "*type_info", "fields", "defstruct"], spreads: "records" },
  ],
  otherwise: "inert",
};
