from stock import count

print(count([], None))
