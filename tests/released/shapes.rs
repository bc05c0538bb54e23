//! Claims about an item that compile only while they hold.

use std::panic::{RefUnwindSafe, UnwindSafe};

/// Functions and constants, each with its type.
macro_rules! typed {
    ($($item:path: $type:ty;)*) => {
        $(const _: $type = $item;)*
    };
}

/// Functions whose generic types or `impl Trait` no pointer can spell. Each body is the call.
macro_rules! callable {
    ($($function:item)*) => {
        $(const _: () = { #[allow(dead_code)] $function };)*
    };
}

macro_rules! same_type {
    ($($alias:ty = $type:ty;)*) => {
        $(const _: fn(std::marker::PhantomData<$alias>) -> std::marker::PhantomData<$type> = |same| same;)*
    };
}

macro_rules! implements {
    ($($type:ty),+: $first:path $(, $rest:path)*) => {
        const _: () = {
            const fn holds<T: $first $(+ $rest)*>() {}
            $(holds::<$type>();)+
        };
    };
}

/// An `impl Trait` lets the auto traits of its hidden type through, so users may rely on them.
pub trait AutoTraits: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> AutoTraits for T {}

/// The traits that a type loses unseen when a private field changes.
macro_rules! has_auto_traits {
    ($($type:ty),+) => {
        implements!($($type),+: Send, Sync, Unpin, std::panic::UnwindSafe, std::panic::RefUnwindSafe);
    };
}

/// Types that can be cloned, printed and compared, and have every auto trait.
macro_rules! plain_data {
    ($($type:ty),+) => {
        implements!($($type),+: Clone, std::fmt::Debug, Eq);
        has_auto_traits!($($type),+);
    };
}

/// `serde::Serialize`, through a function that asks for it.
macro_rules! serializable {
    ($($type:ty),+) => {
        $(const _: fn(&$type) -> bool = |value| serde_json::to_string(value).is_ok();)+
    };
}

/// A struct that may gain fields.
macro_rules! open_struct {
    ($name:ty { $($field:tt: $type:ty),+ $(,)? }) => {
        $(const _: fn($name) -> $type = |value| value.$field;)+
    };
}

/// A struct that users build by a literal, so that it may gain no field.
macro_rules! closed_struct {
    ($name:ident { $($field:ident: $type:ty),+ $(,)? }) => {
        open_struct!($name { $($field: $type),+ });
        const _: fn(($($type,)+)) -> $name = |($($field,)+)| $name { $($field),+ };
    };
}

macro_rules! variant {
    ($name:ident::$variant:ident) => {
        const _: $name = $name::$variant;
    };
    ($name:ident::$variant:ident($($type:ty),+)) => {
        const _: fn($($type),+) -> $name = $name::$variant;
    };
}

/// An enum that may gain variants.
macro_rules! open_enum {
    ($name:ident { $($variant:ident $(($($type:ty),+))?),+ $(,)? }) => {
        $(
            variant!($name::$variant $(($($type),+))?);
            // A constant of the same name would pass as a value, but not as this pattern.
            const _: fn($name) -> bool = |value| matches!(value, $name::$variant { .. });
        )+
    };
}

/// An enum that users match with no wildcard, so that it may gain no variant.
macro_rules! closed_enum {
    ($name:ident { $($variant:ident $(($($type:ty),+))?),+ $(,)? }) => {
        $(variant!($name::$variant $(($($type),+))?);)+
        const _: fn($name) = |value| match value {
            $($name::$variant { .. } => {})+
        };
    };
}

/// Enums that users cast with `as`, which ends once a variant has a field.
macro_rules! castable {
    ($($name:ty),+) => {
        $(const _: fn($name) -> usize = |value| value as usize;)+
    };
}
