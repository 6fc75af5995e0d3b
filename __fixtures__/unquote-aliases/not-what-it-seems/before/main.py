import uses
