schema: 3
formats:
  lock: 1
  raw: 3
profile: full
own_manifest: false
created: 2026-12-25T03:25:30Z
source:
  commit: f280ce70d4f7b80cf36eb77333fa79ad8b92e71c
  dirty: false
host:
  cpu_model: AMD EPYC
  cpu:
    vendor: AuthenticAMD
    family: '25'
    model: '1'
    stepping: '1'
    microcode: '0x1000065'
    caches_kib:
      L1d: 32
      L1i: 32
      L2: 512
      L3: 32768
    features:
    - sse2
    - pclmulqdq
    - avx2
    - bmi2
    - vpclmulqdq
    siblings: '1'
    core_type: uniform
  architecture: x86_64
  logical_cpus: 2
  memory_mib: 24102
  system: Linux (Debian GNU/Linux 12)
  kernel: 7.3.0-fc-v793
  affinity: '1'
  policy:
    driver: unavailable
    governor: unavailable
    energy_preference: unavailable
    turbo: unavailable
tracks:
  portable:
    compiler: rustc 1.95.0 (59807616e 2026-04-14)
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3
    binary_sha256: 8fcf6c91c882e6d3a9ee175495d399033682444d47c3d9fb11871a4dddcd86e8
    backend: portable
    peers:
      gf2x:
        path: /usr/lib/x86_64-linux-gnu/libgf2x.so
        version: 1.3.0
        sha256: e7956bc61cd3646bb9084e730d467083e8b3613163c4f4831e67a64723ecfc74
        carryless: false
        sse2: false
      ntl:
        path: /usr/lib/x86_64-linux-gnu/libntl.so
        version: 11.5.1
        sha256: c92025b0e1b8f07fb0b2f8c536da82e3c9655163018743825dfbe68c450c5164
        carryless: false
        sse2: false
        calls_gf2x: true
  tuned:
    compiler: rustc 1.95.0 (59807616e 2026-04-14)
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3
    binary_sha256: acbcfdf579f3247d34a28fc89ea985286bd08a7ea3f42b2161fee1b34fa348a2
    backend: vpclmul
    peers:
      gf2x:
        path: $GF2X_PREFIX/lib/libgf2x.a
        version: 1.3.0
        sha256: 31a2740fe00dead8ef15e5eba8f5409258ca881ad42c34b0ed7a92a4b02dab73
        carryless: true
        sse2: false
      ntl:
        path: $NTL_PREFIX/lib/libntl.a
        version: 11.5.1
        sha256: 8d26798df05f4e176dd8abd96dc888a314649a2f6e45d19cf2851e24f418e414
        carryless: true
        sse2: false
        calls_gf2x: true
