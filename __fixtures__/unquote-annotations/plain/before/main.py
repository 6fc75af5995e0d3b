import chain
