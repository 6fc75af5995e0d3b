import app

print(app.Payment.__table__.c.amount.type, app.site.test_client().get("/a").text)
