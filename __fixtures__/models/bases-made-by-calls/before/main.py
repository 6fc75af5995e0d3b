from pydantic import BaseModel

import app

for model in app.Payment, app.Booking, app.Entry, app.Upload, app.extend(BaseModel):
    print(model.model_json_schema()["required"])
