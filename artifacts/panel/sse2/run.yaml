schema: 2
formats:
  lock: 1
  raw: 2
profile: quick
own_manifest: false
created: 2026-12-20T00:20:46Z
source:
  commit: 10e1e34e789c26657a9fd6469ef7f7f63467813b
  dirty: false
host:
  cpu_model: AMD EPYC
  cpu:
    vendor: AuthenticAMD
    family: '25'
    model: '17'
    stepping: '1'
    microcode: '0x1000065'
    caches_kib:
      L1d: 32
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
  memory_mib: 24105
  system: Linux (Debian GNU/Linux 12)
  kernel: 6.18.44-fc-v3296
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
    binary_sha256: a6554cf828a5d9ac46431b32daba8f5c8b2bb838831b93a2b283d899ca55c2fe
    backend: portable
    peers:
      gf2x:
        path: $PORTABLE_GF2X_PREFIX/lib/libgf2x.a
        version: 1.3.0
        sha256: 6e719f860f65df90e5e40df0c6c298ecd8eae9a629a49428fdf92f0663de8da2
        carryless: false
        sse2: true
      ntl:
        path: /usr/lib/x86_64-linux-gnu/libntl.so
        version: 11.5.1
        sha256: c92025b0e1b8f07fb0b2f8c536da82e3c9655163018743825dfbe68c450c5164
        carryless: false
        sse2: false
  tuned:
    compiler: rustc 1.95.0 (59807616e 2026-04-14)
    flags: target=x86_64-unknown-linux-gnu profile=release opt-level=3
    binary_sha256: 96d29d1fab4909e7892f53b49fa7bbb279a78e0296fd778220aa63aab4f649d2
    backend: avx512-vpclmul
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
