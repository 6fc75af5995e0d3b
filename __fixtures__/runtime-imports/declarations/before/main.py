import sizes

print("loaded")
