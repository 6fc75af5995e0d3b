import app

print(app.route.__name__)
