import app

print(app.Payment.schema().load({"amount": "2"}), app.Entry.from_dict({"key": "1" * 32}))
