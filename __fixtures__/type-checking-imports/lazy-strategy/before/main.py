import typing

import shares

print(typing.get_type_hints(shares.split))
