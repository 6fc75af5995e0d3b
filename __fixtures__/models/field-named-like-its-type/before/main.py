from app import Booking

print(repr(Booking(created="2021-03-04")))
