from pydantic import BaseModel


class Schemas:
    class Base(BaseModel): ...
