import app

print(app.ping(1))
