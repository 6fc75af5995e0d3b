import links

links.failing(1, 2, 3, 4)
print("loaded")
