import type { Library } from "./library.ts";

const HANDLERS = "{get,post,put,patch,delete,head,route,asgi,websocket,websocket_listener,websocket_stream}";

/** Every reader is lenient, since `signature_namespace` may supply a name that is not imported. */
export const litestar: Library = {
  packages: ["litestar"],
  docs: "https://docs.litestar.dev/",
  models: [{ names: ["*DTO"], kind: "Litestar DTO", spreads: true }],
  readers: [
    { names: [HANDLERS, "*RouteHandler", "Provide"], takes: "call", spreads: "records", lenient: true },
    // A dependency may be given to any layer as a bare callable.
    { names: ["Controller"], members: ["dependencies"], takes: "call", spreads: "records", lenient: true },
    {
      names: ["Litestar", "Router", "Litestar.register", "Router.register", "create_*test_client", "ResponseSpec"],
      takes: "call",
      spreads: "records",
      lenient: true,
    },
  ],
  inert: ["*Exception", "*Middleware", "Request", "Response", "*TestClient", "Parameter", "Body", "Dependency"],
  otherwise: "unknown",
};
