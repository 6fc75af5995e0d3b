import links

print("loaded")
