import attrs

import app

print(
    attrs.fields(attrs.resolve_types(app.Payment)).amount.type,
    attrs.fields(app.Booking).day.type,
    app.Peer(1),
)
