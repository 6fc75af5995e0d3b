from pydantic import BaseModel

from app import Point, Wrapped


class Shape(BaseModel):
    point: Point
    raw: Wrapped


print(Shape(point="2", raw={"day": "2021-03-04"}))
