import optional
import typed
import user

print(user.names())
