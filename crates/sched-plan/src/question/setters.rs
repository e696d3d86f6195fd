//! Gives each field of a question a builder method, so that a new option is written once.

/// A struct with public fields and a default, and for each field a method that sets it.
macro_rules! with_setters {
    (
        $(#[$about:meta])*
        pub struct $name:ident {
            $($(#[$doc:meta])* pub $field:ident: $outer:ident $(<$inner:ty>)?,)*
        }
    ) => {
        $(#[$about])*
        #[derive(Clone, Debug, Default)]
        #[non_exhaustive]
        #[must_use]
        pub struct $name {
            $($(#[$doc])* pub $field: $outer $(<$inner>)?,)*
        }

        // `add` and `from` are the names of the options everywhere else.
        #[allow(clippy::should_implement_trait)]
        impl $name {
            /// Begins with nothing set.
            pub fn new() -> Self {
                Self::default()
            }

            $($crate::question::setters::setter! { $(#[$doc])* $field: $outer $(<$inner>)? })*
        }
    };
}

macro_rules! setter {
    ($(#[$doc:meta])* $field:ident: Option<$inner:ty>) => {
        $(#[$doc])*
        pub fn $field(mut self, $field: impl Into<$inner>) -> Self {
            self.$field = Some($field.into());
            self
        }
    };
    ($(#[$doc:meta])* $field:ident: Vec<$inner:ty>) => {
        $(#[$doc])*
        pub fn $field(mut self, $field: impl IntoIterator<Item = $inner>) -> Self {
            self.$field.extend($field);
            self
        }
    };
    ($(#[$doc:meta])* $field:ident: bool) => {
        $(#[$doc])*
        pub fn $field(mut self) -> Self {
            self.$field = true;
            self
        }
    };
    ($(#[$doc:meta])* $field:ident: $type:ty) => {
        $(#[$doc])*
        pub fn $field(mut self, $field: impl Into<$type>) -> Self {
            self.$field = $field.into();
            self
        }
    };
}

pub(crate) use {setter, with_setters};
