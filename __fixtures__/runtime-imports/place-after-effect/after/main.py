import startup
import client


def connect():
    return client.URL


print("loaded")
