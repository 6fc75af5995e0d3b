import typing

import files
import shares

print(typing.get_type_hints(shares.split)["part"].__name__)
