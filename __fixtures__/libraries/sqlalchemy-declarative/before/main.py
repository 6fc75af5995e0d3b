import app

print([(column.name, column.type) for model in (app.Payment, app.Pause) for column in model.__table__.c])
