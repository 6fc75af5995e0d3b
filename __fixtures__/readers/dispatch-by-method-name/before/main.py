import app

print(repr(app.Bank().run("pay", "2")))
