//! The forms of an operator that follow from others.

/// Given `&T ∘ &T` and `T ∘= &T`, the other forms of ∘. `$Other` is `T` with any lifetime.
macro_rules! owned_forms {
    (
        impl$(<$life:lifetime>)? $Operator:ident::$method:ident, $Assign:ident::$assign:ident
        for $Type:ty, $Other:ty
    ) => {
        impl$(<$life>)? $Assign<$Other> for $Type {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $Other) {
                self.$assign(&other);
            }
        }

        impl$(<$life>)? $Operator<&$Other> for $Type {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $method(mut self, other: &$Other) -> $Type {
                self.$assign(other);
                self
            }
        }

        impl$(<$life>)? $Operator<$Other> for $Type {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $method(self, other: $Other) -> $Type {
                self.$method(&other)
            }
        }

        impl$(<$life>)? $Operator<$Other> for &$Type {
            type Output = $Type;

            #[inline]
            #[track_caller]
            fn $method(self, other: $Other) -> $Type {
                self.$method(&other)
            }
        }
    };
}

pub(crate) use owned_forms;
