from rare import Parent


class Child(Parent): ...
