def __getattr__(name):
    from pydantic import BaseModel

    return BaseModel
