import type { Library } from "./library.ts";

/** `register_operation` copies a signature into source text, where a string serves as well as an object. */
export const alembic: Library = {
  packages: ["alembic"],
  docs: "https://alembic.sqlalchemy.org/en/latest/",
  registers: ["register_operation", "implementation_for", "dispatch_for", "*Impl"],
  otherwise: "inert",
};
