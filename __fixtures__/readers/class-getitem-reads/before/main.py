import app
from parser import Parser

print(Parser[app.Payment], Parser() | app.book)
