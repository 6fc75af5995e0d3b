from typing import Generic, TypeVar

import pydantic
from pydantic import BaseModel, TypeAdapter

import records

T = TypeVar("T")


class Page(BaseModel, Generic[T]):
    items: list[T]


print(Page[records.Line](items=[{"amount": "2"}]))
print(pydantic.RootModel[list[records.Slot]]([{"day": "2021-03-04"}]))
print(TypeAdapter(dict[str, records.Key]).validate_python({"a": ["1" * 32]}))
print(pydantic.create_model("Form", upload=(records.Upload, ...))(upload={"where": "a"}))
