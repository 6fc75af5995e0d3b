import app

print(repr(app.pay(amount="2")), app.ping(None))
