import stock

print("loaded")
