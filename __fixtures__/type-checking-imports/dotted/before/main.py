import logging

import app

print(app.send(1, 2, 3), logging.handlers.QueueHandler)
