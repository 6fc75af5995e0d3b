import parts

print(parts.whole(None))
