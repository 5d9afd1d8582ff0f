//! Many inverses for the price of one, by Montgomery's trick.

use super::{Element, Field};
use crate::Error;

/// The elements that share one inversion. Their running products are on the stack.
const BATCH: usize = 128;

impl Field {
    /// Replaces each element by its inverse, for about three products each.
    ///
    /// ```
    /// let field = ffr::Field::new(&"x^4 + x + 1".parse()?)?;
    /// let mut elements = [1, 2, 3].map(|bits| field.element(bits));
    /// field.invert_all(&mut elements)?;
    /// assert_eq!(elements, [1, 9, 14].map(|bits| field.element(bits)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::DifferentFields`] if one is not of this field, or [`Error::DivisionByZero`] if one
    /// is 0. Then none is changed.
    pub fn invert_all(&self, elements: &mut [Element<'_>]) -> Result<(), Error> {
        for element in &*elements {
            self.check_member(element)?;
            if element.is_zero() {
                return Err(Error::DivisionByZero);
            }
        }
        elements.chunks_mut(BATCH).try_for_each(invert_batch)
    }
}

/// Inverts the product of all, and then peels one factor off at a time.
fn invert_batch(elements: &mut [Element<'_>]) -> Result<(), Error> {
    let Some((first, others)) = elements.split_first_mut() else { return Ok(()) };
    let (mut product, mut products_before) = (first.clone(), [const { None }; BATCH]);
    for (element, before) in others.iter().zip(&mut products_before) {
        *before = Some(product.clone());
        product *= element;
    }
    let mut inverse = product.inverse()?;
    for (element, before) in others.iter_mut().rev().zip(products_before.iter().flatten().rev()) {
        let own = before * &inverse;
        inverse *= &*element;
        *element = own;
    }
    *first = inverse;
    Ok(())
}
