import app

print(app.price(1, 2, 3))
