from typing import ForwardRef, TypeAlias

Key: TypeAlias = "int | str"
Size: TypeAlias = "int"

print(Key.split(), ForwardRef(Size))
