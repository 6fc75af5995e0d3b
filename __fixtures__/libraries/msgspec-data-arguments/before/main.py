import msgspec

from app import Booking, Row

row = Row("2021-03-04", "here")
print(msgspec.json.encode(row), msgspec.convert(row, Booking, from_attributes=True))
