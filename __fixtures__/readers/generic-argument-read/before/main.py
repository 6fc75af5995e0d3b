import app

print(app.Payments().columns())
