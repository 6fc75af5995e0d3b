import filled
from served import UUID

print(filled.ONE, UUID)
