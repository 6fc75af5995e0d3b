import app

print(app.Payments.accepts)
