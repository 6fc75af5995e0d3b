import type { Library } from "./library.ts";

export const msgspec: Library = {
  packages: ["msgspec"],
  docs: "https://jcristharif.com/msgspec/structs.html",
  models: [{ names: ["Struct", "defstruct"], kind: "msgspec struct", spreads: true }],
  readers: [
    { names: ["decode", "Decoder", "convert", "schema*", "*type_info", "fields", "defstruct"], spreads: "records" },
  ],
  otherwise: "inert",
};
