import os

from itemadapter import ItemAdapter
from sphinx.util.inspect import signature

os.environ["SHOP_PART"] = "1/3"

import app

print(ItemAdapter.get_json_schema(app.Offer), signature(app.book), repr(app.discount()))
print(ItemAdapter(app.Peer("here")).asdict())
