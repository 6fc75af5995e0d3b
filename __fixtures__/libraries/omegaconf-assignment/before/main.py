from omegaconf import OmegaConf

from app import Logs
from mounts import Mount

config = OmegaConf.create({"mounts": []})
config["logs"] = Logs()
config.mounts.append(Mount())
print(config)
