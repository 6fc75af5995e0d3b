from hydra.core.config_store import ConfigStore
from hydra.utils import instantiate

from app import Logs
from recipes import Table

store = ConfigStore.instance()
store.store(name="logs", node=Logs)
print(store.load("logs.yaml").node, instantiate(Table()))
