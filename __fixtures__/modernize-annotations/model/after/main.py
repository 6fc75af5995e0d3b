from pydantic import BaseModel


class Order(BaseModel):
    lines: list[int]
    note: str | None = None


print(Order(lines=["1"]))
