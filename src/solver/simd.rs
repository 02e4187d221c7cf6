//! SIMD loops over dense numbers, with AVX2 where the processor has it.
//!
//! Nothing is fused and sums keep one order, so the results are the same on every processor.

/// Runs a loop as compiled for AVX2, if there is that. The closure must be `#[inline(always)]`.
#[inline(always)]
pub fn with_simd<T>(run: impl FnOnce() -> T) -> T {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(run: impl FnOnce() -> T) -> T {
            run()
        }
        // SAFETY: the processor has just been found to have AVX2.
        return unsafe { with_avx2(run) };
    }
    run()
}

/// `target += factor * source`, over the length of the shorter.
#[inline(never)]
pub fn axpy(target: &mut [f64], factor: f64, source: &[f64]) {
    with_simd(
        #[inline(always)]
        move || axpy_inline(target, factor, source),
    );
}

/// `target += factor * source`, for use within [`with_simd`].
#[inline(always)]
pub fn axpy_inline(target: &mut [f64], factor: f64, source: &[f64]) {
    let len = target.len().min(source.len());
    let ((quads, rest), (source_quads, source_rest)) = (target[..len].as_chunks_mut::<4>(), source[..len].as_chunks());
    for (quad, source) in quads.iter_mut().zip::<&[[f64; 4]]>(source_quads) {
        *quad = std::array::from_fn(|lane| quad[lane] + factor * source[lane]);
    }
    for (target, source) in rest.iter_mut().zip(source_rest) {
        *target += factor * source;
    }
}

/// The product of two vectors of one length.
#[inline(never)]
pub fn dot(left: &[f64], right: &[f64]) -> f64 {
    with_simd(
        #[inline(always)]
        move || {
            let ((left, left_rest), (right, right_rest)) = (left.as_chunks::<8>(), right.as_chunks::<8>());
            let mut lanes = [0.0; 8];
            for (left, right) in left.iter().zip(right) {
                lanes = std::array::from_fn(|lane| lanes[lane] + left[lane] * right[lane]);
            }
            let rest: f64 = left_rest.iter().zip(right_rest).map(|(left, right)| left * right).sum();
            let halves: [f64; 4] = std::array::from_fn(|lane| lanes[lane] + lanes[lane + 4]);
            (halves[0] + halves[2]) + (halves[1] + halves[3]) + rest
        },
    )
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_entry_counts_at_every_length() {
        for len in 0..40 {
            let counting: Vec<f64> = (1..=len).map(f64::from).collect();
            let mut tripled = counting.clone();
            crate::solver::simd::axpy(&mut tripled, 2.0, &counting);
            assert_eq!(
                crate::solver::simd::dot(&tripled, &counting),
                f64::from(len * (len + 1) * (2 * len + 1) / 2)
            );
        }
    }
}
