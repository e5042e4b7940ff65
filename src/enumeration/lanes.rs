//! 128 bits worked on at once: a SIMD128 register in wasm, an integer elsewhere.

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod backend {
    use core::arch::wasm32::{u64x2, u64x2_extract_lane, v128};
    pub use core::arch::wasm32::{
        v128_and as and, v128_any_true as any, v128_not as not, v128_or as or, v128_xor as xor,
    };

    pub type Lanes = v128;

    #[inline(always)]
    pub fn from_bits(bits: u128) -> Lanes {
        u64x2(bits as u64, (bits >> 64) as u64)
    }

    #[inline(always)]
    pub fn to_bits(lanes: Lanes) -> u128 {
        u128::from(u64x2_extract_lane::<0>(lanes)) | u128::from(u64x2_extract_lane::<1>(lanes)) << 64
    }
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
mod backend {
    pub use std::convert::{identity as from_bits, identity as to_bits};

    pub type Lanes = u128;

    pub fn and(a: Lanes, b: Lanes) -> Lanes {
        a & b
    }

    pub fn or(a: Lanes, b: Lanes) -> Lanes {
        a | b
    }

    pub fn xor(a: Lanes, b: Lanes) -> Lanes {
        a ^ b
    }

    pub fn not(a: Lanes) -> Lanes {
        !a
    }

    pub fn any(a: Lanes) -> bool {
        a != 0
    }
}

pub(super) use backend::*;
