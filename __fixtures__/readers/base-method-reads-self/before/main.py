import app

print(app.Payment().kinds(), app.Booking().kinds())
