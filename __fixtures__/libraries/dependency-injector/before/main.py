import doors
import letters
from box import Box

Box().wire(modules=["doors", letters])
print(doors.Door.sign, letters.opening())
