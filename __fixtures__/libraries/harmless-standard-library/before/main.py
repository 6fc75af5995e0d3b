import app

print(app.Kind.NEAR.peer, isinstance(app.Pair(1), app.Reachable))
