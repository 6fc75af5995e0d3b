from typing import Annotated

from mashumaro.codecs import BasicDecoder
from mashumaro.jsonschema import build_json_schema
from mashumaro.types import Discriminator

from app import Badge, Change, Shift

print(Shift.from_dict({"year": "2021-03-04", "hour": "09:30"}), build_json_schema(Badge).to_dict())
print(BasicDecoder(Annotated[Change, Discriminator("kind", include_subtypes=True)]).decode({"kind": "raise", "by": "2"}))
