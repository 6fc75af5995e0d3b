from pydantic import BaseModel

from mixins import Summed


class Order(Summed, BaseModel): ...


print(Order.model_json_schema(mode="serialization"))
