import deferred
import guarded
