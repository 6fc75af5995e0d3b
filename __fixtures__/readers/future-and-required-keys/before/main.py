import app

print(app.Options.__required_keys__)
