from fastapi import APIRouter


class Router(APIRouter):
    def api_route(self, path, **options):
        return super().api_route(path.rstrip("/"), **options)


class View:
    def __init__(self):
        self.router = Router()
        self.router.get("/a/")(self.show)
