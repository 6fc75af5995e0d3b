from typing import get_type_hints

from pydantic import BaseModel


class Tool(BaseModel):
    @classmethod
    def __pydantic_init_subclass__(cls):
        print(get_type_hints(cls.run))
