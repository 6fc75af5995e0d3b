from cli import app

app(["a"], standalone_mode=False)
