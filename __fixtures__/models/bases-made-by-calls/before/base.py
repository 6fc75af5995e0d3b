import pydantic
from pydantic import BaseModel


def make_base():
    class Base(BaseModel): ...

    return Base


Typed = type("Typed", (BaseModel,), {})
Created = pydantic.create_model("Created")
BASES = (BaseModel,)
