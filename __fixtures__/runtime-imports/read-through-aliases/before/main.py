import parts

print(parts.count())
