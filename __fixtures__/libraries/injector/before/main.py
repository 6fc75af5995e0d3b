from injector import Injector

from app import Till, Wiring

injector = Injector([Wiring()])
print(injector.get(Till).limit, injector.get(str), type(injector.get(object)))
