mod stream;

pub use stream::Enumeration;
