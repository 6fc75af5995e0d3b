import type { Library } from "./library.ts";

const ROUTES =
  "{get,put,post,delete,options,head,patch,trace,websocket,api_route,add_api_route,add_api_websocket_route}";

export const fastapi: Library = {
  packages: ["fastapi"],
  docs: "https://fastapi.tiangolo.com/python-types/#type-hints-in-fastapi",
  readers: [
    {
      names: [`{FastAPI,APIRouter,router}.${ROUTES}`, "APIRoute", "APIWebSocketRoute"],
      takes: "call",
      spreads: "records",
    },
    { names: ["Depends", "Security"], takes: "call", spreads: "records", defaultsToType: true },
    {
      names: ["dependency_overrides", "dependency_overrides.{update,setdefault}"],
      takes: "call",
      spreads: "records",
      lenient: true,
    },
    // Their `responses` may name models.
    { names: ["FastAPI", "APIRouter", "include_router"], takes: "classes", spreads: "records", lenient: true },
  ],
  inert: [
    "on_event",
    "middleware",
    "exception_handler",
    "add_*",
    "*Exception",
    "*Response",
    "Request",
    "TestClient*",
    "*Middleware",
    "{route,websocket_route,mount,host}",
    "{Query,Path,Header,Cookie,Body,Form,File}",
    "security.*",
    "jsonable_encoder",
    "run_in_threadpool",
  ],
  otherwise: "unknown",
};
