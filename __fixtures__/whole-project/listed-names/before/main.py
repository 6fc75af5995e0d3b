import shapes

print([name for name in vars(shapes) if not name.startswith("_")])
