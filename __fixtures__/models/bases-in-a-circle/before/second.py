from pydantic import BaseModel

import first


class Second(first.First, BaseModel): ...
