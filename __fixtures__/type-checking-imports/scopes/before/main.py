import scopes

print(scopes.shadowed(0, 0, [1], 0, 0, 0, 0), scopes.Event.date)
