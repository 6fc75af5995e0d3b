import type { Library } from "./library.ts";

const ROUTER = "{NinjaAPI,Router,default_router}";

// Strings are looked up in the globals of the outermost wrapper, such as that of `paginate`.
const OPERATION = { mode: "objects", takes: "call", spreads: "records", skipsReturn: true } as const;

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
  readers: [
    { names: [`${ROUTER}.{get,post,put,patch,delete,api_operation,webhook}`], arguments: ["response"], ...OPERATION },
    { names: [`${ROUTER}.add_api_operation`], arguments: [2, "view_func", "response"], ...OPERATION },
    { names: ["create_schema"], arguments: ["custom_fields"], takes: "classes", spreads: "records" },
  ],
  inert: [
    "NinjaAPI",
    "Router",
    "add_router",
    "add_decorator",
    "*exception_handler",
    "Field",
    "paginate",
    "decorate_view",
    "security.*",
    "throttling.*",
    "Test*Client",
    "Test*Client.*",
    "*Error",
  ],
  otherwise: "unknown",
};
