import app

app.ping(["a"], standalone_mode=False)
print(app.double([1]), app.Peer(1), app.result)
