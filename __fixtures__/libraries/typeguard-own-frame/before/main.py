from typeguard import TypeCheckError

from app import pay

try:
    pay("2")
except TypeCheckError as error:
    print(error)
