from pydantic import TypeAdapter

import records

print(
    TypeAdapter(records.make()).validate_python({"size": 1}),
    TypeAdapter(records.Outer.Line).validate_python({"amount": 1}),
)
