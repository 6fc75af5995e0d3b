from app import make

print(make()(1, "a"))
