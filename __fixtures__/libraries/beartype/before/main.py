import app

for target in app.pay, app.Booking:
    try:
        target(1)
    except TypeError:
        print("refused")
