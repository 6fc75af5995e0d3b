import hooks

print([name for name in dir(hooks) if name.startswith("on_")])
