from dataclasses import dataclass

from pydantic import BaseModel

from base import Peer, Priced


@dataclass
class Line(Priced): ...


class Order(BaseModel, arbitrary_types_allowed=True):
    line: "Line"
    peer: Peer


print(Order(line={"amount": "2"}, peer=Peer()).line)
