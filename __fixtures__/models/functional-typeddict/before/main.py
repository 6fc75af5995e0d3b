from pydantic import TypeAdapter

from records import Pair, Row

print(TypeAdapter(tuple[Row, Pair]).validate_python([{"line": {"amount": 1}}, [{"day": "2021-03-04"}]]))
