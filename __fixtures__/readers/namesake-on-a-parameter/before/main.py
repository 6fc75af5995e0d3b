import app
from checks import Checker

Checker().accept(app.fill)
