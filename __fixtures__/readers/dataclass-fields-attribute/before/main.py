import app
import money

print(app.Booking.__dataclass_fields__["day"].type, money.Payment("2"))
