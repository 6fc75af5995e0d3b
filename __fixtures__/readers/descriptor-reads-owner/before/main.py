import app

print(app.Payment.amount.kind)
