import parts

print(parts.halves([1]))
