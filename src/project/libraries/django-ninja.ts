import type { Library } from "./library.ts";

const OPERATIONS = "{get,post,put,patch,delete,api_operation,add_api_operation,webhook}";

export const djangoNinja: Library = {
  packages: ["ninja"],
  docs: "https://django-ninja.dev",
  models: [
    {
      names: ["Schema", "ModelSchema", "FilterSchema", "create_schema"],
      kind: "django-ninja schema",
      skipsPrivate: true,
      spreads: true,
      pydantic: true,
    },
  ],
  // Strings are looked up in the globals of the outermost wrapper, such as that of `paginate`.
  readers: [{ names: [`{NinjaAPI,Router}.${OPERATIONS}`], mode: "objects", takes: "call", spreads: "records" }],
  inert: [
    "NinjaAPI",
    "Router",
    "add_router",
    "*exception_handler",
    "Field",
    "paginate",
    "decorate_view",
    "security.*",
    "*Error",
  ],
  otherwise: "unknown",
};
