# The speeds that this project aims for on the tuned track. We set and revise them with earlier
# measurements in hand, and one below 1 allows us to be slower than the peer. They are not the paper's,
# and `--strict` ignores them.
schema: 1

# The fastest peer's time over that of the automatic choice. Any factor may be `{ at_least: A, with_wide_clmul: B }`,
# where B holds on a CPU with 512-bit carry-less multiplication. `name` keeps a target to the workloads of that name.
# `factors` go by degree, and `elsewhere` is for the worst of all the operation's other supports. Name a measurement once.
over_peers:
  - work: reduce at (9, 1)
    stage: microbenchmark
    operation: reduce
    cell: { weight: 9, gap: 1 }
    factors:
      128: 4
      512: 4
      2048: 10
      8192: { at_least: 30, with_wide_clmul: 35 }
      32768: { at_least: 76, with_wide_clmul: 90 }
      131072: 200
  - work: complete Rabin test
    stage: rabin
    operation: rabin
    factors:
      128: 8
      512: { at_least: 5, with_wide_clmul: 6 }
      2048: { at_least: 12, with_wide_clmul: 14 }
      8192: { at_least: 36, with_wide_clmul: 45 }
  - work: irreducibility of MT19937
    stage: workloads
    operation: irreducible
    factors: { 19937: 10 }
  - work: squaring chain, trinomial
    stage: workloads
    operation: square-chain
    factors: { 19937: 8, 44497: 8 }
  - work: square, NIST modulus
    stage: workloads
    operation: square
    factors: { 163: 2, 233: 2, 283: 2, 409: 2, 571: 2 }
  - work: multiply, NIST modulus
    stage: workloads
    operation: multiply
    factors: { 163: 2, 233: 2, 283: 2, 409: 2, 571: 2 }
  - work: search for the sparsest
    stage: workloads
    operation: search
    factors: { 4099: 10, 8192: 10 }
  - work: reject dense inputs
    stage: workloads
    operation: reject-dense
    factors: { 256: 1.2, 1024: 1.2, 4099: 1.2 }
    elsewhere: 1.2
  - work: reject sparse inputs
    stage: workloads
    operation: reject-sparse
    factors: { 256: 1.2, 1024: 1.2, 4099: 1.2 }
    elsewhere: 1.2
  - work: CRC of 1 MiB by a stream
    stage: workloads
    operation: checksum
    factors: { 3: 0.9, 32: 0.9, 64: 0.9 }
  - work: reduce 1 MiB
    stage: workloads
    operation: reduce-long
    factors: { 128: 5, 571: 5 }
  - work: plain product
    stage: workloads
    operation: product
    factors:
      4096: { at_least: 2.5, with_wide_clmul: 4.5 }
      8192: { at_least: 2.5, with_wide_clmul: 4.5 }
      16384: { at_least: 2.5, with_wide_clmul: 4.5 }
      32768: { at_least: 2.5, with_wide_clmul: 4.5 }
      65536: { at_least: 2.5, with_wide_clmul: 4.5 }
      131072: { at_least: 2.5, with_wide_clmul: 4.5 }
      1048576: 6
      8388608: 18
  - work: multiply, dense modulus
    stage: workloads
    operation: multiply
    factors:
      1279: { at_least: 4, with_wide_clmul: 6 }
      2048: { at_least: 4, with_wide_clmul: 6 }
      19937: { at_least: 4, with_wide_clmul: 6 }
  - work: power, dense modulus
    stage: workloads
    operation: power
    factors:
      128: { at_least: 3.5, with_wide_clmul: 5 }
      1024: { at_least: 3.5, with_wide_clmul: 5 }
      19937: { at_least: 3.5, with_wide_clmul: 5 }
  - work: power of x, dense modulus
    stage: workloads
    operation: power-of-x
    factors:
      128: { at_least: 3.5, with_wide_clmul: 5 }
      1024: { at_least: 3.5, with_wide_clmul: 5 }
      19937: { at_least: 3.5, with_wide_clmul: 5 }
  - work: inverse
    stage: workloads
    operation: inverse
    factors: { 64: 3, 128: 3, 233: 3 }
  - work: factor
    stage: workloads
    operation: factor
    factors: { 1000: 5, 10000: 5 }
  - work: minimal polynomial of m bits
    stage: workloads
    operation: minimal-polynomial
    factors: { 40000: 5, 1000000: 5 }
    elsewhere: 1.2
  - work: primitivity, dense modulus
    stage: workloads
    operation: primitive
    factors: { 128: 5, 1024: 5 }
  - { work: "square, trinomial", stage: workloads, operation: square, factors: { 607: 2.5, 647: 2.5, 689: 2.5, 721: 2.5, 769: 2.5 } }
  - { work: "factor, short", stage: workloads, operation: factor, factors: { 16: 2, 30: 2, 60: 2, 100: 2, 150: 2, 200: 2 } }
  - { work: one inverse, stage: workloads, operation: one-inverse, factors: { 64: 3, 128: 3, 233: 3 } }
  - { work: divide, stage: workloads, operation: divide, elsewhere: 1.2 }
  - { work: GCD, stage: workloads, operation: gcd, elsewhere: 1.2 }
  - { work: test irreducibility, stage: workloads, operation: irreducible, elsewhere: 1.2 }
  # The calls that people write.
  - { work: square a field element, stage: workloads, operation: element-square, elsewhere: 2 }
  - { work: multiply field elements, stage: workloads, operation: element-multiply, elsewhere: 2 }
  - { work: multiply polynomials, stage: workloads, operation: poly-multiply, elsewhere: 1.2 }
  - { work: multiply by operators, stage: workloads, operation: operator-multiply, elsewhere: 1.2 }
  - { work: set up and multiply once, stage: workloads, operation: first-multiply, elsewhere: 0.7 }
  - work: plain product by operator
    stage: workloads
    operation: poly-product
    factors: { 30: 0.8, 60: 0.8, 120: 0.8, 150: 0.8, 200: 0.8 }
    elsewhere: 1.2
  - { work: CRC of 64 bytes by a stream, stage: workloads, operation: stream-64, elsewhere: 0.3 }
  - { work: "CRC of 1,500 bytes by a stream", stage: workloads, operation: stream-1500, elsewhere: 0.7 }
  - { work: "CRC of 9,000 bytes by a stream", stage: workloads, operation: stream-9000, elsewhere: 0.7 }
  - { work: CRC of 64 KiB by a stream, stage: workloads, operation: stream-65536, elsewhere: 0.7 }
  - { work: CRCs of mixed packets by a stream, stage: workloads, operation: stream-mixed, elsewhere: 0.7 }
  - { work: CRC of 64 bytes, stage: workloads, operation: model-64, elsewhere: 0.9 }
  - { work: "CRC of 64 bytes, unaligned", stage: workloads, operation: model-64-unaligned, elsewhere: 0.9 }
  - { work: "CRC of 1,500 bytes", stage: workloads, operation: model-1500, elsewhere: 0.9 }
  - { work: "CRC of 1,500 bytes, unaligned", stage: workloads, operation: model-1500-unaligned, elsewhere: 0.9 }
  - { work: "CRC of 9,000 bytes", stage: workloads, operation: model-9000, elsewhere: 0.9 }
  - { work: "CRC of 9,000 bytes, unaligned", stage: workloads, operation: model-9000-unaligned, elsewhere: 0.9 }
  - { work: CRC of 64 KiB, stage: workloads, operation: model-65536, elsewhere: 0.9 }
  - { work: "CRC of 64 KiB, unaligned", stage: workloads, operation: model-65536-unaligned, elsewhere: 0.9 }
  - { work: CRC of 1 MiB, stage: workloads, operation: model-long, elsewhere: 0.9 }
  - { work: "CRC of 1 MiB, unaligned", stage: workloads, operation: model-long-unaligned, elsewhere: 0.9 }
  - { work: CRCs of mixed packets, stage: workloads, operation: model-mixed, elsewhere: 0.9 }
  # Against the specialists, which only a run with FFR_PEERS=all has.
  - { work: "square, field as a type", stage: workloads, operation: fixed-square, elsewhere: 1 }
  - { work: "multiply, field as a type", stage: workloads, operation: fixed-multiply, elsewhere: 1 }
  - { work: "invert, field as a type", stage: workloads, operation: fixed-inverse, elsewhere: 1 }
  - { work: "reduce, field as a type", stage: workloads, operation: fixed-reduce, factors: { 163: 1, 233: 1, 283: 1, 409: 1, 571: 1 } }
  - { work: "product of two slices", stage: workloads, operation: slice-product-16384, elsewhere: 1.2 }
  - { work: "evaluate 1,024 coefficients", stage: workloads, operation: evaluate-16384, elsewhere: 1.5 }
  - { work: "32 KiB times a constant", stage: workloads, operation: scale-32768, name: Reed-Solomon 8, factors: { 8: 1 } }
  - { work: "32 KiB times a constant", stage: workloads, operation: scale-32768, name: Reed-Solomon 16, factors: { 16: 1.5 } }
  - { work: "32 KiB times a constant", stage: workloads, operation: scale-32768, name: Reed-Solomon 32, factors: { 32: 2 } }
  - { work: "add a multiple of 32 KiB", stage: workloads, operation: scale-add-32768, name: Reed-Solomon 8, factors: { 8: 1 } }
  - { work: "add a multiple of 32 KiB", stage: workloads, operation: scale-add-32768, name: Reed-Solomon 16, factors: { 16: 1.5 } }
  - { work: "add a multiple of 32 KiB", stage: workloads, operation: scale-add-32768, name: Reed-Solomon 32, factors: { 32: 2 } }
# The time of our own best other method over that of the call. At 0.91, the call is within 10% of it.
over_rivals:
  - { work: "square a field element, beside slices", stage: workloads, operation: element-square, elsewhere: 0.91 }
  - { work: "multiply field elements, beside slices", stage: workloads, operation: element-multiply, elsewhere: 0.91 }
  - { work: the automatic choice off the paper's grid, stage: workloads, operation: choice, elsewhere: 0.91 }
  - { work: "square, field as a type, beside Element", stage: workloads, operation: fixed-square, elsewhere: 1 }
  - { work: "multiply, field as a type, beside Element", stage: workloads, operation: fixed-multiply, elsewhere: 1 }
  - { work: "invert, field as a type, beside Element", stage: workloads, operation: fixed-inverse, elsewhere: 1 }
# The fastest peer's time over that of the automatic choice, on the cell where that is least.
worst_cell: 2.5
# The automatic choice against our best method for the cell.
automatic_choice: { within: 1.1, least_share: 0.95 }
