from typing import TYPE_CHECKING, Any

if not TYPE_CHECKING:
    TEXT: Any = """two
    lines"""
else:
    pass
