//! Cyclic redundancy checks (CRCs) of any width, by any polynomial.
//!
//! A [`Model`] says which CRC is meant. A [`Crc`] is a model prepared for this CPU, and a
//! [`Digest`] takes a message that arrives in pieces. A CRC's value is a [`Poly`](crate::Poly),
//! whose coefficient i is bit i of the usual integer.
//!
//! ```
//! use ffr::Poly;
//! use ffr::crc::{Crc, Model};
//!
//! let crc = Crc::named("CRC-32")?;
//! assert_eq!(crc.checksum(b"123456789"), Poly::from(0xcbf4_3926));
//!
//! let mut digest = crc.digest();
//! digest.update(b"1234");
//! digest.update(b"56789");
//! assert_eq!(digest.finish(), Poly::from(0xcbf4_3926));
//!
//! let model = Model::new(&"x^16 + x^12 + x^5 + 1".parse()?).with_init(Poly::from(0xffff))?;
//! assert_eq!(model.name(), Some("CRC-16/IBM-3740"));
//! assert_eq!(Crc::new(&model).checksum(b"123456789"), Poly::from(0x29b1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod catalogue;
mod digest;
mod model;
mod names;
mod narrow;
mod prepared;
mod wide;

pub use digest::Digest;
pub use model::Model;
pub use names::UnknownModel;
pub use prepared::Crc;

#[cfg(test)]
mod tests;
