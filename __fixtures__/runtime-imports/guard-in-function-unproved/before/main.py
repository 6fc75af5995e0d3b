import app

print(app.annotated(), app.conditional(), app.replaced(), app.caught(), app.set_from_within())
