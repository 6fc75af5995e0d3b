from pydantic import BaseModel

from aliases import Amounts


class Bill(BaseModel):
    amounts: Amounts
