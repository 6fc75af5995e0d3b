import { attrs } from "./attrs.ts";
import { beartype } from "./beartype.ts";
import { cattrs } from "./cattrs.ts";
import { click } from "./click.ts";
import { django } from "./django.ts";
import { fastapi } from "./fastapi.ts";
import { flask } from "./flask.ts";
import type { Library } from "./library.ts";
import { msgspec } from "./msgspec.ts";
import { pydantic } from "./pydantic.ts";
import { pytest } from "./pytest.ts";
import { sqlalchemy } from "./sqlalchemy.ts";
import { sqlmodel } from "./sqlmodel.ts";
import { standardLibrary } from "./standard-library.ts";
import { typeguard } from "./typeguard.ts";
import { typer } from "./typer.ts";

export const LIBRARIES: Library[] = [
  attrs,
  beartype,
  cattrs,
  click,
  django,
  fastapi,
  flask,
  msgspec,
  pydantic,
  pytest,
  sqlalchemy,
  sqlmodel,
  standardLibrary,
  typeguard,
  typer,
];
