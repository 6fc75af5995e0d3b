import app

print(app.TABLE)
