"""One file per page. A model's page file exposes `PAGE`; the parts that pages share are in `shared`."""
