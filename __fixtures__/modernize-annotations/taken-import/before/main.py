from base import Optional

print(Optional[int])
