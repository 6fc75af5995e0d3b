from fastapi import APIRouter, FastAPI


class Router(APIRouter): ...


class Site:
    def __init__(self, app):
        self.app = app


site = Site(FastAPI())
router = Router()
get = router.get
