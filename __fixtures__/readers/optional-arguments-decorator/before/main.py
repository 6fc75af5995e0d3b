import app

print(app.book.schema, app.pay.schema)
