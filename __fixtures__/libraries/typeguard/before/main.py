from typeguard import TypeCheckError

import app

for check in app.pay, app.book, app.find:
    try:
        check({"key": 1})
    except TypeCheckError as error:
        print(error)
