import type { Library } from "./library.ts";

export const cryptography: Library = {
  packages: ["cryptography"],
  docs: "https://cryptography.io/en/latest/hazmat/asn1/",
  readers: [{ names: ["asn1.{sequence,set}"], arguments: [0], takes: "classes" }],
  otherwise: "inert",
};
