import app

print(app.Bank.calls)
