import app

print(app.load("json")[0].dumps(1))
