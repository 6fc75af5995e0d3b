from typing import Optional

from pydantic import BaseModel, Field


class Person(BaseModel):
    name: str
    nickname: Optional[str]
    age: int | None = Field(ge=0)
    email: str | None = Field(...)
