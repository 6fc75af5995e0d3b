class E: ...


from b import B

B()
