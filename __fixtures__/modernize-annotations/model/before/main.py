from typing import List, Optional

from pydantic import BaseModel


class Order(BaseModel):
    lines: List[int]
    note: Optional[str] = None


print(Order(lines=["1"]))
