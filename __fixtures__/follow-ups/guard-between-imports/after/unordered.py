import os

# isort: split

import json

print(json, os)
