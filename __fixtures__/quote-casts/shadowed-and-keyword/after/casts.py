from typing import cast


def convert(cast):
    return cast(int, "1")


print(convert(lambda kind, text: kind(text)), cast(val=2, typ="int"))
