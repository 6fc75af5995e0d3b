import app

print(app.Settings(), app.Booking("2021-03-04"), repr(app.Store.find("1" * 32)))
