from typing import get_type_hints

from app import Event

print([get_type_hints(kind) for kind in Event.__subclasses__()])
