import enum
from typing import TYPE_CHECKING, Generic, TypeVar

from pydantic.v1 import BaseModel
from pydantic.v1.generics import GenericModel

if TYPE_CHECKING:
    from ipaddress import IPv4Address

T = TypeVar("T")


class Page(GenericModel, Generic[T]):
    items: list[T]


class Order(BaseModel):
    class Kind(enum.Enum):
        A = 1

    kind: Kind


def ping(host: "IPv4Address"): ...
