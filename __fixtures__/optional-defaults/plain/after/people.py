from typing import Optional

from pydantic import BaseModel, Field


class Person(BaseModel):
    name: str
    nickname: Optional[str] = None
    age: int | None = Field(default=None, ge=0)
    email: str | None = Field(...)
