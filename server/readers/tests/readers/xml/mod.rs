//! XML itself, seen through the outline of a document and through RDF/XML's literals.

pub mod damage;
mod entities;
mod outline;

/// Runs a test on the stack that readers get.
pub fn on_large_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(64 << 20).spawn(test).unwrap().join().unwrap();
}
