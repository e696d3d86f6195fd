//! Checks that the compiler makes of released types.

/// Fails to compile unless each type has the traits, may cross threads and survives a caught panic.
macro_rules! implements {
    ($($type:ty),+ => $($traits:tt)+) => {
        const _: () = {
            use std::panic::{RefUnwindSafe, UnwindSafe};
            const fn has_traits<T: $($traits)+ + std::fmt::Debug + 'static>() {}
            const fn has_auto_traits<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
            $(has_traits::<$type>(); has_auto_traits::<$type>();)+
        };
    };
}

/// Fails to compile unless the struct has these public fields, with exactly these types.
macro_rules! has_fields {
    ($struct:ty { $($field:ident: $type:ty),+ $(,)? }) => {
        const _: fn($struct) = |mut value| {
            $(let _: std::marker::PhantomData<$type> = crate::type_of(&mut value.$field);)+
        };
    };
}

/// Asserts that the variants cast to 0, 1, 2... in this order.
macro_rules! assert_numbered {
    ($enum:ident: $($variant:ident)+) => {
        for (number, cast) in [$($enum::$variant as usize),+].into_iter().enumerate() {
            assert_eq!(cast, number);
        }
    };
}
