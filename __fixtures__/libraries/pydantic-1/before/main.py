from pydantic.v1 import parse_obj_as

import app
import records

print(app.Payment(amount="2"), app.Page[int](wait=1), app.Booking("2021-03-04"), app.find("1" * 32))
print(parse_obj_as(records.Upload, {"where": "a"}))
