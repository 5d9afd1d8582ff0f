schema: 3
formats:
  lock: 1
  raw: 3
profile: full
own_manifest: false
created: 2026-12-24T21:12:19Z
source:
  commit: da0880d733e7a3a8949f99f8ce9ca0d12df27ea0
  dirty: false
host:
  cpu_model: AMD EPYC
  cpu:
    vendor: AuthenticAMD
    family: '26'
    model: '2'
    stepping: '1'
    microcode: '0x1000065'
    caches_kib:
      L1d: 48
      L1i: 32
      L2: 1024
      L3: 32768
    features:
    - sse2
    - pclmulqdq
    - avx2
    - bmi2
    - avx512f
    - avx512bw
    - avx512vl
    - avx512vbmi
    - avx512_vbmi2
    - vpclmulqdq
    - gfni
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
    binary_sha256: 13b7641d4fa2238ae7ff0320f59189f0ea21610f8facf7d69ffb24d2f368c51e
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
    binary_sha256: 31c750f07242506024d99334a977657874ad4db5453efd56db202782a3603c94
    backend: avx512-vpclmul
    peers:
      gf2x:
        path: $GF2X_PREFIX/lib/libgf2x.a
        version: 1.3.0
        sha256: d1f7458d7e6d40440889225c0622c3ccd94cd7847aa6bb59d10d1976ccd758d6
        carryless: true
        sse2: false
      ntl:
        path: $NTL_PREFIX/lib/libntl.a
        version: 11.5.1
        sha256: 69fa97fca82c503d9a2678ca252800c476e81ea7bef29140e212e933f1c7eb1d
        carryless: true
        sse2: false
        calls_gf2x: true
