import absent_plotter


class Chart: ...
