import uses

print(uses.wait(), uses.ordered()["a"])
