from client import Resource, parse
from records import Line, Slot


class Slots(Resource):
    schema = Slot


print(parse(Line, [{"amount": "2"}]), Slots().load({"day": "2021-03-04"}))
