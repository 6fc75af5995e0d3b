from datetime import date

from app import Booking, Order, converter

print(converter.loads('{"lines": [{"amount": "2"}]}', Order), converter.unstructure(Booking(date.min)))
