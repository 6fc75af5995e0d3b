import pydantic
from pydantic import BaseModel

from mixins import Dated, Priced

Payment = type("Payment", (Priced, BaseModel), {})
Booking = pydantic.create_model("Booking", __base__=(Dated, BaseModel))
print(repr(Payment(amount="2")), repr(Booking(day="2021-03-04")))
