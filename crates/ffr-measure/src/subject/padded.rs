//! A multiplier that is handed one word more than it needs.
//!
//! Where 64 divides m, g and its reciprocal have their leading terms alone in an extra word. Our
//! Barrett drops those terms. This shows what one that keeps them pays, but for two short copies.

use ffr::scalar::Multiplier;

pub struct Padded<M>(pub M);

impl<M: Multiplier> Multiplier for Padded<M> {
    fn scratch_words(&self, a_words: usize, b_words: usize) -> usize {
        a_words + 2 * (b_words + 1) + self.0.scratch_words(a_words, b_words + 1)
    }

    fn mul_into(&self, a: &[u64], b: &[u64], product: &mut [u64], scratch: &mut [u64]) {
        let (longer, rest) = scratch.split_at_mut(b.len() + 1);
        let (longer_product, scratch) = rest.split_at_mut(product.len() + 1);
        longer[..b.len()].copy_from_slice(b);
        longer[b.len()] = 0;
        self.0.mul_into(a, longer, longer_product, scratch);
        product.copy_from_slice(&longer_product[..product.len()]);
    }
}

#[test]
fn the_library_multiplies_by_one_word_more_and_gives_the_same_product() {
    struct Watched;
    impl Multiplier for Watched {
        fn scratch_words(&self, a_words: usize, b_words: usize) -> usize {
            ffr::scalar::PortableMultiplier.scratch_words(a_words, b_words)
        }

        fn mul_into(&self, a: &[u64], b: &[u64], product: &mut [u64], scratch: &mut [u64]) {
            assert_eq!((a.len(), b.len()), (2, 3));
            ffr::scalar::PortableMultiplier.mul_into(a, b, product, scratch);
        }
    }
    let (padded, mut product) = (Padded(Watched), [9; 4]);
    padded.mul_into(&[3, 1], &[3, 1 << 63], &mut product, &mut vec![9; padded.scratch_words(2, 2)]);
    assert_eq!(product, [5, 1 << 63 | 3, 1 << 63 | 1, 0]);
}
