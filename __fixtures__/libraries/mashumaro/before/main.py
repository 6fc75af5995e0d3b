from mashumaro.codecs import BasicDecoder

import app

print(
    app.Payment.from_json('{"amount": "2", "wait": 1}'),
    BasicDecoder(app.Booking).decode({"day": "2021-03-04"}),
)
