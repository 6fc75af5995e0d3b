from dataclasses import dataclass

from pydantic.v1 import BaseModel

from base import Priced


@dataclass
class Line(Priced): ...


class Order(BaseModel):
    line: Line


print(repr(Order(line={"amount": "2"}).line.amount))
