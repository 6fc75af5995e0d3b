import app

print([base.__dict__.get("__annotations__") for base in app.Ticket.__mro__])
print(vars(app.Booking)["__annotations__"])
