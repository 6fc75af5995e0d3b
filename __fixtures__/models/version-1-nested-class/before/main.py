import app

print(app.Page[int](items=["1"]), app.Order(kind=1))
