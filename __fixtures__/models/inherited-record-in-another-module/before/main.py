from pydantic import TypeAdapter

from lines import Line

print(TypeAdapter(Line).validate_python({"amount": "2", "day": "2021-03-04"}))
