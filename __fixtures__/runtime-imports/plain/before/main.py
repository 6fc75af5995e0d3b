import parts

print(parts.half(None))
