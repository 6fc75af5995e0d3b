import tyro

from app import pay

tyro.cli(pay, args=["--store.where", "a", "--day", "2021-03-04"])
