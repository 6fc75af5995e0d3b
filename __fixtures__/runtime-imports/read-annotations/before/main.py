import decimal
import typing

import parts

print(list(typing.get_type_hints(parts.scale)), parts.kind(decimal.Decimal()))
