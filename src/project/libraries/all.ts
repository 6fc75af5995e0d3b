import { alembic } from "./alembic.ts";
import { attrs } from "./attrs.ts";
import { beartype } from "./beartype.ts";
import { cattrs } from "./cattrs.ts";
import { celery } from "./celery.ts";
import { cryptography } from "./cryptography.ts";
import { dacite } from "./dacite.ts";
import { databases } from "./databases.ts";
import { dataclassesJson } from "./dataclasses-json.ts";
import { dependencyInjector } from "./dependency-injector.ts";
import { django } from "./django.ts";
import { djangoCompanions } from "./django-companions.ts";
import { djangoNinja } from "./django-ninja.ts";
import { drfSpectacular } from "./drf-spectacular.ts";
import { fastapi } from "./fastapi.ts";
import { hydra } from "./hydra.ts";
import { hypothesis } from "./hypothesis.ts";
import { injector } from "./injector.ts";
import { itemadapter } from "./itemadapter.ts";
import type { Library } from "./library.ts";
import { litestar } from "./litestar.ts";
import { marshmallow } from "./marshmallow.ts";
import { marshmallowDataclass } from "./marshmallow-dataclass.ts";
import { mashumaro } from "./mashumaro.ts";
import { msgspec } from "./msgspec.ts";
import { networking } from "./networking.ts";
import { numerics } from "./numerics.ts";
import { omegaconf } from "./omegaconf.ts";
import { polyfactory } from "./polyfactory.ts";
import { pydantic } from "./pydantic.ts";
import { pytest } from "./pytest.ts";
import { pyyaml } from "./pyyaml.ts";
import { rich } from "./rich.ts";
import { sphinx } from "./sphinx.ts";
import { sqlalchemy } from "./sqlalchemy.ts";
import { sqlmodel } from "./sqlmodel.ts";
import { standardLibrary } from "./standard-library.ts";
import { strawberry } from "./strawberry.ts";
import { temporalio } from "./temporalio.ts";
import { testingTools } from "./testing-tools.ts";
import { tqdm } from "./tqdm.ts";
import { typeguard } from "./typeguard.ts";
import { typer } from "./typer.ts";
import { tyro } from "./tyro.ts";
import { utilities } from "./utilities.ts";

export const LIBRARIES: Library[] = [
  alembic,
  attrs,
  beartype,
  cattrs,
  celery,
  cryptography,
  dacite,
  ...databases,
  dataclassesJson,
  dependencyInjector,
  django,
  ...djangoCompanions,
  djangoNinja,
  drfSpectacular,
  fastapi,
  hydra,
  hypothesis,
  injector,
  itemadapter,
  litestar,
  marshmallow,
  marshmallowDataclass,
  mashumaro,
  msgspec,
  ...networking,
  ...numerics,
  omegaconf,
  polyfactory,
  pydantic,
  pytest,
  pyyaml,
  rich,
  sphinx,
  sqlalchemy,
  sqlmodel,
  standardLibrary,
  strawberry,
  temporalio,
  ...testingTools,
  tqdm,
  typeguard,
  typer,
  tyro,
  ...utilities,
];
