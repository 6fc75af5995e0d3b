import email
from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    import email.errors

Errors: TypeAlias = list["email.errors.MessageError"]
