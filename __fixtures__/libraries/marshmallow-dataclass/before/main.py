from marshmallow_dataclass import class_schema

import app

print(class_schema(app.Payment)().load({"amount": "2"}), app.Peer().load({}))
