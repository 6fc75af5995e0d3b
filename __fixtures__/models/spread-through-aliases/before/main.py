from typing import Generic

from pydantic import BaseModel

from aliases import Lines, OrderKey, Slots, U


class Order(BaseModel, Generic[U]):
    lines: Lines
    slots: Slots
    key: OrderKey
    upload: U


print(sorted(Order.model_json_schema()["$defs"]))
