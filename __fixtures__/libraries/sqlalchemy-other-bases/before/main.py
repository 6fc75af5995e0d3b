from flask_sqlalchemy import SQLAlchemy

import app
import stamps

db = SQLAlchemy(model_class=stamps.Stamped)


class Visit(db.Model):
    __tablename__ = "visit"


for model in (app.Price, app.Ticket, app.Holiday, Visit):
    print([str(column.type) for column in model.__table__.columns])
