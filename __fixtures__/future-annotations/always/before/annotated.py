# A licence.

LIMIT: int = 1
