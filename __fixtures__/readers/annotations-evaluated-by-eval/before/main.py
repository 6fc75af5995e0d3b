import app

print([eval(text, app.pay.__globals__) for text in app.pay.__annotations__.values()])
