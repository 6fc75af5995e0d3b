from pydantic import BaseModel


def model(cls):
    class Model(cls, BaseModel): ...

    return Model
