import facade

print(isinstance(1, facade.Share))
