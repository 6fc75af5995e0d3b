import app

print(app.Plain(), app.make(lambda cls: cls).LIMIT)
