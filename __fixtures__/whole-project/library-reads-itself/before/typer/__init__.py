from typer.apps import Typer as Typer
