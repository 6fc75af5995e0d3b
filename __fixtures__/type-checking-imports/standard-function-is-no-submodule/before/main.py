import json
import xml.etree

import app

print(json.dumps(1), xml.etree.ElementInclude.XINCLUDE)
