import dead

print(dead.check(0), dead.probe())
