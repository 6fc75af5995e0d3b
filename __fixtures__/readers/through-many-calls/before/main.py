import app
from middle import each

print(each(app.book, app.pay))
