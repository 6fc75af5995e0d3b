import app

print(app.Pair.__annotations__, app.Row.__annotations__)
