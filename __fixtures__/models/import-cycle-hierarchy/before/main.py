from accounts import Premium

print(repr(Premium(since="2021-03-04", amount="2")))
