import parts

print(parts.whole())
