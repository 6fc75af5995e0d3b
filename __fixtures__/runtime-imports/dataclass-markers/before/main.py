from dataclasses import fields

from boxes import Box
from logins import Login
from words import Word

print(Word("a"), Login("u", "secret"), [field.name for field in fields(Box)])
