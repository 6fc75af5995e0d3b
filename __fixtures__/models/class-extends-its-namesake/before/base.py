from pydantic import BaseModel


class BaseModel(BaseModel): ...
