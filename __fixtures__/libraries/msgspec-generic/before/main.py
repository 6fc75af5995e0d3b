import msgspec

from app import Line, Page

print(msgspec.json.decode('{"items": [{"amount": "2"}]}', type=Page[Line]))
