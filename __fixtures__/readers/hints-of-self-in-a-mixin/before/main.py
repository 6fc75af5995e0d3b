import app

print(app.Payment(amount="2").values, app.Booking.kinds())
