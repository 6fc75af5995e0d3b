import msgspec

import app

print(msgspec.json.decode('{"amount": "2"}', type=app.Payment), msgspec.json.encode(app.Peer("a")))
print(msgspec.json.Decoder(list[app.Booking]).decode('[{"day": "2021-03-04"}]'))
print(msgspec.convert({"key": "1" * 32}, app.Entry))
