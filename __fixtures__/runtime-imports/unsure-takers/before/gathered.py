from kinds import *

G = 7
