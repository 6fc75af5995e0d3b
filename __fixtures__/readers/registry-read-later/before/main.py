import app
from bus import bus

print(bus.schemas())
