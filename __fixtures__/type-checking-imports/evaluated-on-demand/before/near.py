from annotationlib import ForwardRef

import far

print(ForwardRef("Decimal", module="far").evaluate())
