from pydantic.v1 import BaseModel

from pairs import Pair
from rows import Row


class Order(BaseModel):
    row: Row
    pair: Pair


print(Order(row={"amount": "2"}, pair=["2021-03-04"]))
