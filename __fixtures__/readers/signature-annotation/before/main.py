import app
import cli

print(cli.call(app.pay, "2", "3"))
