from vendor import App, Metrics

app = App()
metrics = Metrics()
