import cattrs
from cattrs.strategies import include_subclasses

from app import Event

converter = cattrs.Converter()
include_subclasses(Event, converter)
print(converter.structure({"name": "a", "where": "b"}, Event))
