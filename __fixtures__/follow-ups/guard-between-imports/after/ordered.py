import json
import os

print(json, os)
