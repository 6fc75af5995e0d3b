import inspect

from typer import Typer

for name in ["charge"]:
    print(inspect.signature(getattr(Typer, name)).parameters["amount"].annotation)
