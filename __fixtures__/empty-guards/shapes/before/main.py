import chained
import negated
import nested
from offered import TYPE_CHECKING

print(chained.WIDE, chained.SIDE, negated.TEXT, nested.alone(), nested.Quiet.__doc__, TYPE_CHECKING)
