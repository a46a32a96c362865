//! XML 1.0 with namespaces, as events with their places.
