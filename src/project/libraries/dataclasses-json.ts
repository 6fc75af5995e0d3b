import type { Library } from "./library.ts";

/** `schema()` takes each `Field.type` as it is, so strings will not do. */
export const dataclassesJson: Library = {
  packages: ["dataclasses_json"],
  docs: "https://lidatong.github.io/dataclasses-json/",
  models: [{ names: ["DataClassJsonMixin"], kind: "dataclasses-json class", objects: true, spreads: true }],
  readers: [{ names: ["dataclass_json"], mode: "objects", spreads: "records" }],
  otherwise: "inert",
};
