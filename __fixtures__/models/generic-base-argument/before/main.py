from typing import Generic

from pydantic import BaseModel

from records import Box, Line, Slot, T


class Reply(BaseModel, Generic[T]):
    data: T


class LineReply(Reply[Line]):
    slot: Box[Slot]


print(LineReply(data={"amount": "2"}, slot={"item": {"day": "2021-03-04"}}))
