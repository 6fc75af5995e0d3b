from cli import app

app(["find", "--key", "1" * 32], standalone_mode=False)
