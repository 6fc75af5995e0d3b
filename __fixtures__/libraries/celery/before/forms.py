from pydantic import BaseModel


class Booking(BaseModel):
    nights: int
