import typing

LIMIT: typing.Union[int, str] = 1
