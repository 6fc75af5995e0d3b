import { anyio } from "./anyio.ts";
import { attrs } from "./attrs.ts";
import { beartype } from "./beartype.ts";
import { cattrs } from "./cattrs.ts";
import { click } from "./click.ts";
import { dacite } from "./dacite.ts";
import { dataclassesJson } from "./dataclasses-json.ts";
import { django } from "./django.ts";
import { djangoNinja } from "./django-ninja.ts";
import { fastapi } from "./fastapi.ts";
import { flask } from "./flask.ts";
import { httpx } from "./httpx.ts";
import { hypothesis } from "./hypothesis.ts";
import { injector } from "./injector.ts";
import { jinja2 } from "./jinja2.ts";
import type { Library } from "./library.ts";
import { litestar } from "./litestar.ts";
import { marshmallow } from "./marshmallow.ts";
import { marshmallowDataclass } from "./marshmallow-dataclass.ts";
import { mashumaro } from "./mashumaro.ts";
import { msgspec } from "./msgspec.ts";
import { numpy } from "./numpy.ts";
import { omegaconf } from "./omegaconf.ts";
import { pydantic } from "./pydantic.ts";
import { pytest } from "./pytest.ts";
import { pyyaml } from "./pyyaml.ts";
import { requests } from "./requests.ts";
import { rich } from "./rich.ts";
import { sqlalchemy } from "./sqlalchemy.ts";
import { sqlmodel } from "./sqlmodel.ts";
import { standardLibrary } from "./standard-library.ts";
import { starlette } from "./starlette.ts";
import { strawberry } from "./strawberry.ts";
import { typeguard } from "./typeguard.ts";
import { typer } from "./typer.ts";
import { tyro } from "./tyro.ts";

export const LIBRARIES: Library[] = [
  anyio,
  attrs,
  beartype,
  cattrs,
  click,
  dacite,
  dataclassesJson,
  django,
  djangoNinja,
  fastapi,
  flask,
  httpx,
  hypothesis,
  injector,
  jinja2,
  litestar,
  marshmallow,
  marshmallowDataclass,
  mashumaro,
  msgspec,
  numpy,
  omegaconf,
  pydantic,
  pytest,
  pyyaml,
  requests,
  rich,
  sqlalchemy,
  sqlmodel,
  standardLibrary,
  starlette,
  strawberry,
  typeguard,
  typer,
  tyro,
];
