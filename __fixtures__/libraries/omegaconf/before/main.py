from omegaconf import OmegaConf

from app import Config

print(repr(OmegaConf.structured(Config).where))
